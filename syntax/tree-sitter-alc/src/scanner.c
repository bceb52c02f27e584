// The tokens that need to see line ends or look ahead: where a statement or an annotation ends,
// whether a comment is an annotation, and whether a word is a keyword.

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
    TRANSITIVE_KEYWORD,
    DISJOINT_KEYWORD,
    QUOTED_NAME,  // Read by the grammar. Here it only tells that a name is expected.
    NEVER,
    ERROR_RECOVERY,
};

typedef struct {
    bool in_annotation;
} Scanner;

#define COUNT(array) (sizeof(array) / sizeof(*(array)))

// Longer than any keyword or operator word.
enum { WORD_SIZE = 16 };

static const char *const KEYWORDS[] = {"concept", "role", "transitive", "disjoint"};
static const char *const INFIX_WORDS[] = {
    "and", "or", "some", "only", "is-a", "is_a",
    "subclassof", "subclassof:", "equivalentto", "equivalentto:",
};
static const int32_t INFIX_SIGNS[] = {
    0x2291 /* ⊑ */, 0x2250 /* ≐ */, 0x2261 /* ≡ */, 0x2293 /* ⊓ */, 0x2294 /* ⊔ */,
    0x00D7 /* × */, 0x2218 /* ∘ */, '=', '&', '|', '*', ';', '.', ',', ')',
};
static const int32_t PREFIX_SIGNS[] = {
    0x00AC /* ¬ */, 0x2203 /* ∃ */, 0x2200 /* ∀ */, 0x22A4 /* ⊤ */, 0x22A5 /* ⊥ */,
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

static bool infix_follows(TSLexer *lexer) {
    if (is_among(lexer->lookahead, INFIX_SIGNS, COUNT(INFIX_SIGNS))) return true;
    if (lexer->lookahead == '<') {
        advance(lexer);
        return lexer->lookahead == '=';
    }
    char word[WORD_SIZE];
    read_word(lexer, word);
    return find_word(word, INFIX_WORDS, COUNT(INFIX_WORDS)) >= 0;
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

static bool scan_keyword(TSLexer *lexer) {
    char word[WORD_SIZE];
    read_word(lexer, word);
    int keyword = find_word(word, KEYWORDS, COUNT(KEYWORDS));
    if (keyword < 0 || lexer->lookahead == '^') return false;
    lexer->mark_end(lexer);

    while (is_blank(lexer->lookahead)) advance(lexer);
    if (at_line_end(lexer) || at_comment(lexer) || infix_follows(lexer)) return false;
    return emit(lexer, CONCEPT_KEYWORD + keyword);
}

bool tree_sitter_alc_external_scanner_scan(void *payload, TSLexer *lexer, const bool *valid) {
    Scanner *scanner = payload;
    // During error recovery every token counts as valid.
    bool at_statement_start = valid[CONCEPT_KEYWORD] && !valid[ERROR_RECOVERY];
    bool after_operator = valid[QUOTED_NAME] && !valid[CONCEPT_KEYWORD];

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
    return at_statement_start && scan_keyword(lexer);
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
