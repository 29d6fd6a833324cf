; The `match` statement.

((match_statement subject: (_)+ @subject body: (block alternative: (_)* @cases)) @Match
  (#set! @subject as "Tuple"))

((case_clause (case_pattern)+ @pattern guard: (_)? @guard consequence: (_) @body) @match_case
  (#set! @pattern as "MatchSequence"))

; Inside a pattern the grammar reuses the nodes of targets and literals, with other meanings.
((case_pattern
   [(as_pattern) (union_pattern) (class_pattern) (keyword_pattern) (dict_pattern)
    (splat_pattern) (complex_pattern) (_)])
  (#set! shaper "case_pattern"))
