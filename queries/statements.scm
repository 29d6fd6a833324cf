; Simple statements. docs/facts.md explains how these patterns are read.

(module (_)* @splice)

(expression_statement [(assignment) (augmented_assignment)] @splice)

((expression_statement (_)+ @value) @Expr
  (#set! @value as "Tuple"))

((assignment left: (_) @target type: (_) @annotation right: (_)? @value) @AnnAssign
  (#set! @target as "Store")
  (#set! repair "simple_target"))

; `a = b = value` nests to the right.
((assignment)
  (#set! shaper "assignment_chain"))

((augmented_assignment left: (_) @target operator: _ @op right: (_) @value) @AugAssign
  (#set! @target as "Store")
  (#set! repair "drop_equals_sign"))

(return_statement (_)? @value) @Return

(raise_statement (_)? @exc cause: (_)? @cause) @Raise

(assert_statement (_) @test (_)? @msg) @Assert

((delete_statement [(expression_list (_)+ @targets) (_) @targets]) @Delete
  (#set! @targets as "Del"))

(pass_statement) @Pass

(break_statement) @Break

(continue_statement) @Continue

((global_statement (identifier)+ @names) @Global
  (#set! @names as "Word"))

((nonlocal_statement (identifier)+ @names) @Nonlocal
  (#set! @names as "Word"))
