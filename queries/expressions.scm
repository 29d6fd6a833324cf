; Operators, calls and the other expressions that are neither literals nor displays.

((identifier)
  (#set! shaper "name"))

(attribute object: (_) @value attribute: (_) @attr) @Attribute

((subscript value: (_) @value subscript: (_)+ @slice) @Subscript
  (#set! @slice as "Tuple")
  (#set! repair "starred_index"))

(slice (_)? @lower ":" (_)? @upper ":"? (_)? @step) @Slice

(call
  function: (_) @func
  arguments: [
    (argument_list [(keyword_argument) @keywords (dictionary_splat) @keywords (_) @args]*)
    (generator_expression) @args]) @Call

(keyword_argument name: (_) @arg value: (_) @value) @keyword

(dictionary_splat "**" (_) @value) @keyword

(binary_operator left: (_) @left operator: _ @op right: (_) @right) @BinOp

(unary_operator operator: _ @op argument: (_) @operand) @UnaryOp

(not_operator "not" @op argument: (_) @operand) @UnaryOp

; `a or b or c` is one node in `ast`.
((boolean_operator)
  (#set! shaper "boolean_chain"))

((comparison_operator)
  (#set! shaper "comparison_chain"))

((conditional_expression (_) @body (_) @test (_) @orelse) @IfExp
  (#set! repair "walrus_outermost"))

((named_expression name: (_) @target value: (_) @value) @NamedExpr
  (#set! @target as "Store"))

((await (_) @value) @Await
  (#set! repair "await_before_power"))

(yield (_)? @value) @Yield

(yield "from" (_) @value) @YieldFrom
