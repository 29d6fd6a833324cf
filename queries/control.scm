; Compound statements other than definitions and `match`.

(block (_)* @splice)

(else_clause body: (_) @splice)

((if_statement condition: (_) @test consequence: (_) @body alternative: (_)* @orelse) @If
  (#set! repair "nest_elifs"))

(elif_clause condition: (_) @test consequence: (_) @body) @If

(while_statement condition: (_) @test body: (_) @body alternative: (_)? @orelse) @While

((for_statement left: (_) @target right: (_) @iter body: (_) @body alternative: (_)? @orelse) @For
  (#set! @target as "Store"))

((for_statement "async" left: (_) @target right: (_) @iter body: (_) @body alternative: (_)? @orelse) @AsyncFor
  (#set! @target as "Store"))

((try_statement
   body: (_) @body
   (except_clause)* @handlers
   (else_clause)? @orelse
   (finally_clause (block) @finalbody)?) @Try
  (#set! repair "starred_handlers"))

((except_clause value: (_)* @type (block) @body) @ExceptHandler
  (#set! @type as "Tuple")
  (#set! repair "handler_name"))

(with_statement (with_clause) @items body: (_) @body) @With

(with_statement "async" (with_clause) @items body: (_) @body) @AsyncWith

((with_clause (with_item)+)
  (#set! shaper "with_items"))
