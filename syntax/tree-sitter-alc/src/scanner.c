// The tokens that need to see line ends or look ahead: where a statement or an annotation ends,
// whether a comment is an annotation, and whether a word is a keyword, an operator or a name.

#include <string.h>

#include "tree_sitter/alloc.h"
#include "tree_sitter/parser.h"

enum Token {
    STATEMENT_END,
    CONTINUATION,
    ANNOTATION_START,
    ANNOTATION_END,
    COMMENT,
    CONCEPT_KEYWORD,
    ROLE_KEYWORD,
    DATA_KEYWORD,
    INDIVIDUAL_KEYWORD,
    DATATYPE_KEYWORD,
    DISJOINT_KEYWORD,
    DIFFERENT_KEYWORD,
    TRANSITIVE_KEYWORD,
    CHARACTERISTIC,
    INVERSE_WORD,
    SELF_WORD,
    BOUND_WORD,
    VALUE_WORD,
    THAT_WORD,
    CHAIN_WORD,
    TYPE_WORD,
    DISJOINT_WORD,
    KEY_WORD,
    DOMAIN_WORD,
    RANGE_WORD,
    SUBPROPERTY_WORD,
    INVERSE_OF_WORD,
    SAME_WORD,
    DIFFERENT_WORD,
    COUNT_BEFORE_ROLE,
    QUOTED_NAME,  // Read by the grammar. Here it only tells that a name is expected.
    NEVER,
    ERROR_RECOVERY,
};

typedef struct {
    bool in_annotation;
} Scanner;

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

// Longer than any keyword or operator word.
enum { WORD_SIZE = 24 };

// The words that are names wherever their token does not fit.
static const struct {
    const char *word;
    enum Token token;
} WORDS[] = {
    {"concept", CONCEPT_KEYWORD},       {"role", ROLE_KEYWORD},
    {"data", DATA_KEYWORD},             {"individual", INDIVIDUAL_KEYWORD},
    {"datatype", DATATYPE_KEYWORD},     {"disjoint", DISJOINT_KEYWORD},
    {"different", DIFFERENT_KEYWORD},   {"transitive", TRANSITIVE_KEYWORD},
    {"functional", CHARACTERISTIC},     {"inverse-functional", CHARACTERISTIC},
    {"symmetric", CHARACTERISTIC},      {"inversefunctional", CHARACTERISTIC},
    {"asymmetric", CHARACTERISTIC},     {"reflexive", CHARACTERISTIC},
    {"irreflexive", CHARACTERISTIC},    {"inverse", INVERSE_WORD},
    {"self", SELF_WORD},                {"min", BOUND_WORD},
    {"max", BOUND_WORD},                {"exactly", BOUND_WORD},
    {"value", VALUE_WORD},              {"that", THAT_WORD},
    {"o", CHAIN_WORD},                  {"type", TYPE_WORD},
    {"disjointwith", DISJOINT_WORD},    {"haskey", KEY_WORD},
    {"domain", DOMAIN_WORD},            {"range", RANGE_WORD},
    {"subpropertyof", SUBPROPERTY_WORD}, {"inverseof", INVERSE_OF_WORD},
    {"sameas", SAME_WORD},              {"differentfrom", DIFFERENT_WORD},
};
static const char *const INFIX_WORDS[] = {
    "and", "or", "some", "only", "is-a", "is_a",
    "subclassof", "subclassof:", "equivalentto", "equivalentto:",
};
static const int32_t INFIX_SIGNS[] = {
    0x2291 /* ⊑ */, 0x2250 /* ≐ */, 0x2261 /* ≡ */, 0x2293 /* ⊓ */, 0x2294 /* ⊔ */,
    0x00D7 /* × */, 0x2218 /* ∘ */, '=', '&', '|', '*', ';', '.', ',', ')', '}', ':',
};
static const int32_t PREFIX_SIGNS[] = {
    0x00AC /* ¬ */, 0x2203 /* ∃ */, 0x2200 /* ∀ */, 0x22A4 /* ⊤ */, 0x22A5 /* ⊥ */,
    0x2265 /* ≥ */, 0x2264 /* ≤ */, 0x207B /* ⁻ */,
};
static const int32_t BLANKS[] = {
    ' ', '\t', '\v', '\f', 0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000, 0xFEFF,
};

static bool is_among(int32_t c, const int32_t *set, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (set[i] == c) return true;
    }
    return false;
}

static int find_word(const char *word, const char *const *words, size_t size) {
    for (size_t i = 0; i < size; i++) {
        if (strcmp(words[i], word) == 0) return (int)i;
    }
    return -1;
}

static bool is_blank(int32_t c) {
    return is_among(c, BLANKS, COUNT(BLANKS)) || (c >= 0x2000 && c <= 0x200A);
}

static bool is_line_break(int32_t c) { return c == '\n' || c == '\r'; }

static bool is_ascii_letter(int32_t c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

// `iswalnum` depends on the locale. Outside ASCII, well-formed code has only names and these signs.
static bool is_name_part(int32_t c) {
    if (c < 0x80) return is_ascii_letter(c) || (c >= '0' && c <= '9') || c == '_' || c == ':' || c == '-';
    return !is_blank(c) && !is_among(c, INFIX_SIGNS, COUNT(INFIX_SIGNS)) &&
           !is_among(c, PREFIX_SIGNS, COUNT(PREFIX_SIGNS));
}

static void advance(TSLexer *lexer) { lexer->advance(lexer, false); }

static bool at_line_end(TSLexer *lexer) { return lexer->eof(lexer) || is_line_break(lexer->lookahead); }

static bool at_comment(TSLexer *lexer) { return lexer->lookahead == '#' || lexer->lookahead == '/'; }

static bool emit(TSLexer *lexer, enum Token token) {
    lexer->result_symbol = token;
    return true;
}

// Reads a word in lower case. One that cannot be a keyword or an operator comes back empty.
static void read_word(TSLexer *lexer, char word[WORD_SIZE]) {
    size_t length = 0;
    for (; is_name_part(lexer->lookahead); advance(lexer)) {
        int32_t c = lexer->lookahead;
        if (c >= 0x80 || length == WORD_SIZE - 1) {
            length = 0;
            break;
        }
        word[length++] = (char)(is_ascii_letter(c) ? c | 0x20 : c);
    }
    word[length] = '\0';
}

static void skip_blanks(TSLexer *lexer) {
    while (is_blank(lexer->lookahead)) advance(lexer);
}

static bool is_digit(int32_t c) { return c >= '0' && c <= '9'; }

static bool read_count(TSLexer *lexer) {
    if (!is_digit(lexer->lookahead)) return false;
    while (is_digit(lexer->lookahead)) advance(lexer);
    return !is_name_part(lexer->lookahead);
}

static bool is_infix_word(const char *word) { return find_word(word, INFIX_WORDS, COUNT(INFIX_WORDS)) >= 0; }

static bool starts_name(int32_t c) { return c == '\'' || c == '"' || (is_name_part(c) && c != ':' && c != '-'); }

// Whether a name, or the top or bottom sign, comes next on this line.
static bool name_follows(TSLexer *lexer, char word[WORD_SIZE]) {
    skip_blanks(lexer);
    bool starts = starts_name(lexer->lookahead) || lexer->lookahead == 0x22A4 || lexer->lookahead == 0x22A5;
    read_word(lexer, word);
    return starts && !is_infix_word(word);
}

static bool infix_follows(TSLexer *lexer) {
    char word[WORD_SIZE];
    bool is_angle = lexer->lookahead == '<';
    if (is_angle) advance(lexer);
    if (lexer->lookahead == '=') {
        // In `=2 r` and `<=2 r` the sign is a prefix.
        advance(lexer);
        skip_blanks(lexer);
        return !(read_count(lexer) && name_follows(lexer, word));
    }
    if (is_angle) return false;
    if (is_among(lexer->lookahead, INFIX_SIGNS, COUNT(INFIX_SIGNS))) return true;
    read_word(lexer, word);
    return is_infix_word(word);
}

// NEVER if the word has none. The verbs may end in a colon.
static enum Token token_of(char word[WORD_SIZE]) {
    size_t length = strlen(word);
    bool has_colon = length > 0 && word[length - 1] == ':';
    if (has_colon) word[length - 1] = '\0';
    for (size_t i = 0; i < COUNT(WORDS); i++) {
        if (strcmp(WORDS[i].word, word) != 0) continue;
        return has_colon && WORDS[i].token < DISJOINT_WORD ? NEVER : WORDS[i].token;
    }
    return NEVER;
}

// Whether the right operand of the infix `token` starts on this line.
static bool operand_follows(TSLexer *lexer, enum Token token) {
    skip_blanks(lexer);
    if (token == BOUND_WORD) return read_count(lexer);
    return !at_line_end(lexer) && !at_comment(lexer) && lexer->lookahead != 0x207B && !infix_follows(lexer);
}

// Whether what follows a keyword or `inverse` makes it one, and is no operator that makes it a name.
static bool argument_follows(TSLexer *lexer) {
    skip_blanks(lexer);
    if (!starts_name(lexer->lookahead)) return operand_follows(lexer, NEVER);
    char word[WORD_SIZE];
    if (!name_follows(lexer, word)) return false;
    enum Token next = token_of(word);
    return next < BOUND_WORD || next == NEVER || lexer->lookahead == '^' || !operand_follows(lexer, next);
}

static bool next_code_continues(TSLexer *lexer) {
    for (;;) {
        while (is_blank(lexer->lookahead) || is_line_break(lexer->lookahead)) advance(lexer);
        if (!at_comment(lexer)) return infix_follows(lexer);
        while (!at_line_end(lexer)) advance(lexer);
    }
}

static bool scan_comment(Scanner *scanner, TSLexer *lexer) {
    int32_t sign = lexer->lookahead;
    unsigned signs = 0;
    for (; lexer->lookahead == sign; advance(lexer)) signs++;
    if (sign == '/' && signs < 2) return false;
    lexer->mark_end(lexer);

    while (is_blank(lexer->lookahead)) advance(lexer);
    if (lexer->lookahead == '@') {
        advance(lexer);
        int32_t first = lexer->lookahead;
        if (is_ascii_letter(first) || (first >= 0x80 && is_name_part(first))) {
            // A second annotation needs a line of its own.
            if (scanner->in_annotation) return false;
            scanner->in_annotation = true;
            return emit(lexer, ANNOTATION_START);
        }
    }
    while (!at_line_end(lexer)) advance(lexer);
    lexer->mark_end(lexer);
    return emit(lexer, COMMENT);
}

static bool scan_word(TSLexer *lexer, const bool *valid) {
    char word[WORD_SIZE];
    if (valid[COUNT_BEFORE_ROLE]) {
        if (!read_count(lexer)) return false;
        lexer->mark_end(lexer);
        return name_follows(lexer, word) && emit(lexer, COUNT_BEFORE_ROLE);
    }
    read_word(lexer, word);
    enum Token token = token_of(word);
    if (token == NEVER || !valid[token] || lexer->lookahead == '^') return false;
    lexer->mark_end(lexer);
    if (token == SELF_WORD) return emit(lexer, token);
    return (token <= INVERSE_WORD ? argument_follows(lexer) : operand_follows(lexer, token)) && emit(lexer, token);
}

bool tree_sitter_alc_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    Scanner *scanner = payload;
    // During error recovery every token counts as valid.
    bool at_statement_start = valid[CONCEPT_KEYWORD] && !valid[ERROR_RECOVERY];
    bool after_operator = valid[QUOTED_NAME] && !valid[CONCEPT_KEYWORD];
    // The filler of `r min 2` may be left out, so that may be the end.
    after_operator = after_operator && !valid[THAT_WORD];

    while (is_blank(lexer->lookahead)) lexer->advance(lexer, true);

    // An end is emitted also where it is not expected, so that what is unfinished is an error
    // on its own line and does not swallow the next.
    if (at_line_end(lexer)) {
        if (scanner->in_annotation) {
            scanner->in_annotation = false;
            return emit(lexer, ANNOTATION_END);
        }
        if (lexer->eof(lexer)) return false;
        advance(lexer);
        lexer->mark_end(lexer);
        bool continues = after_operator || (!at_statement_start && next_code_continues(lexer));
        return emit(lexer, continues ? CONTINUATION : STATEMENT_END);
    }
    if (at_comment(lexer)) return scan_comment(scanner, lexer);
    return !valid[ERROR_RECOVERY] && scan_word(lexer, valid);
}

void *tree_sitter_alc_external_scanner_create(void) { return ts_calloc(1, sizeof(Scanner)); }

void tree_sitter_alc_external_scanner_destroy(void *payload) { ts_free(payload); }

unsigned tree_sitter_alc_external_scanner_serialize(void *payload, char *buffer) {
    buffer[0] = ((Scanner *)payload)->in_annotation;
    return 1;
}

void tree_sitter_alc_external_scanner_deserialize(void *payload, const char *buffer, unsigned length) {
    ((Scanner *)payload)->in_annotation = length > 0 && buffer[0];
}
