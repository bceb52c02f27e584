" Highlighting without the tree-sitter parser. Of two items that start together, the later wins.

if exists('b:current_syntax')
  finish
endif

let s:part = '[^[:space:]\u00a0!"#&''()*,./;<=>^|¬×‾∀∃∘≐≡⊑⊓⊔⊤⊥≥≤⁻{}[\]]'
let s:name = '\%(' . s:part . '\+\|''\%(\\.\|[^''\\]\)*''\|"\%(\\.\|[^"\\]\)*"\)'
let s:end = s:part . '\@!'
let s:infix_word = '\c\%(and\|or\|some\|only\|is[-_]a\|subclassof:\=\|equivalentto:\=\)' . s:end
let s:not_a_name = s:end . '\%(\s*\%([⊑≐≡=⊓&⊔|×*∘;.,:⁻#/‾^]\|<=\|$\|' . s:infix_word . '\)\)\@!'
let s:before_operand = s:end . '\%(\s*\%(' . s:infix_word . '\)\@!\%(' . s:part . '\|[''"({¬!∃∀≥≤⊤⊥]\)\)\@='
let s:role_word = '\c\%(value\|\%(domain\|range\|subpropertyof\|inverseof\):\=\)' . s:before_operand
let s:other_word = '\c\%(inverse\|that\|o\|type\|\%(disjointwith\|haskey\|sameas\|differentfrom\):\=\)'
let s:bound = '\c\%(min\|max\|exactly\)\s\+\d\+' . s:end
let s:comment = '\%(#\+\|//\+\)\s*'

function! s:match(group, pattern, options = '') abort
  execute 'syntax match' a:group '~' . a:pattern . '~' a:options
endfunction

call s:match('alcConcept', s:name . '[‾^]\=')
call s:match('alcRole', s:name . '\ze\s\+\c\%(some\|only\)' . s:end)
call s:match('alcRole', '^\s*' . s:name . '\ze\s*\%(⊑\|<=\)[^''"#/]*[×*]')
call s:match('alcRole', s:name . '\ze\%(⁻\|\s\+\%(' . s:bound . '\|' . s:role_word . '\)\)')
call s:match('alcRole', s:name . '\ze\s\+\cself' . s:end, 'nextgroup=alcSelf skipwhite')
call s:match('alcSelf', '\cself', 'contained')
call s:match('alcIndividual', '^\s*' . s:name . '\ze\s\+:')
call s:match('alcRoleName', s:name, 'contained')
call s:match('alcConstant', '[⊤⊥]\|\%(owl:\)\=\%(Thing\|Nothing\)' . s:end)
call s:match('alcOperator', '[<>]=\|[⊑≐≡=⊓&⊔|¬!×*∘;:≥≤⁻]\|not' . s:end . '\|' . s:infix_word)
call s:match('alcQuantifier', '[∃∀]', 'nextgroup=alcRoleName skipwhite')
call s:match('alcQuantifier', '\%([≥≤=]\|[<>]=\)\d\+\ze\s', 'nextgroup=alcRoleName skipwhite')
call s:match('alcOperator', s:bound . '\|' . s:role_word . '\|' . s:other_word . s:before_operand)
call s:match('alcMembers', '{\%(' . s:name . '\|[^}''"#]\)*}\|\[[^]]*\]')
call s:match('alcIri', '<[^<>=[:space:]][^<>[:space:]]*>')
call s:match('alcKeyword', '\c^\s*\%(concept\|disjoint\|individual\|different\|datatype\)' . s:not_a_name)
execute 'syntax region alcRoleStatement matchgroup=alcKeyword'
      \ 'start=~\c^\s*\%(role\|data\|transitive\|\%(inverse-\=\)\=functional\|a\=symmetric\|\%(ir\)\=reflexive\|disjoint\s\+role\)'
      \ . s:not_a_name . '~ end=~$\|\ze#\|\ze//~'
      \ 'contains=alcRoleName,alcOperator,alcIri'

call s:match('alcComment', '\%(#\|//\).*', 'contains=@Spell')
call s:match('alcText', s:name, 'contained')
execute 'syntax region alcAnnotation matchgroup=alcTag'
      \ 'start=~\c' . s:comment . '@\%(missing\|correct\|wrong\|added\)\>:\=~ end=~$~'
      \ 'contains=alcConcept,alcRole,alcConstant,alcOperator,alcQuantifier,alcMembers,alcComment'
execute 'syntax region alcNote matchgroup=alcTag'
      \ 'start=~\c' . s:comment . '@\%(id\|synonym\|definition\|obsolete\|unread\%(-\a\+\)\=\|fixed\)\>:\=~ end=~$~'
      \ 'contains=alcText,alcComment'

highlight default link alcConcept Type
highlight default link alcRole Identifier
highlight default link alcRoleName alcRole
highlight default link alcIndividual Constant
highlight default link alcMembers Constant
highlight default link alcSelf alcOperator
highlight default link alcConstant Constant
highlight default link alcOperator Operator
highlight default link alcQuantifier alcOperator
highlight default link alcIri Underlined
highlight default link alcKeyword Keyword
highlight default link alcComment Comment
highlight default link alcTag Special
highlight default link alcText String

let b:current_syntax = 'alc'
