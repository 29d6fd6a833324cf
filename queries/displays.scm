; Literals, displays and comprehensions.

(true) @BoolConstant @value

(false) @BoolConstant

(none) @NoneConstant

(ellipsis) @EllipsisConstant

([(integer) (float)]
  (#set! shaper "number"))

([(string [(interpolation expression: (_) format_specifier: (format_specifier)?) (_)]*)
  (concatenated_string)]
  (#set! shaper "string"))

[(list (_)* @elts) (list_pattern (_)* @elts)] @List

(set (_)+ @elts) @Set

[(expression_list (_)+ @elts) (pattern_list (_)+ @elts)] @Tuple

; With one item and no comma, parentheses only group.
([(tuple (_)* @elts) (tuple_pattern (_)* @elts) (parenthesized_expression (_) @elts)] @Tuple
  (#set! repair "parentheses"))

; A token that is captured as a node is `Absent`.
(dictionary [(pair key: (_) @keys value: (_) @values) (dictionary_splat "**" @keys (_) @values)]*) @Dict

((list_comprehension body: (_) @elt (_)+ @generators) @ListComp
  (#set! repair "attach_conditions"))

((set_comprehension body: (_) @elt (_)+ @generators) @SetComp
  (#set! repair "attach_conditions"))

((generator_expression body: (_) @elt (_)+ @generators) @GeneratorExp
  (#set! repair "attach_conditions"))

((dictionary_comprehension body: (pair key: (_) @key value: (_) @value) (_)+ @generators) @DictComp
  (#set! repair "attach_conditions"))

((for_in_clause "async"? @is_async left: (_) @target right: (_)+ @iter) @comprehension
  (#set! @target as "Store")
  (#set! @iter as "Tuple"))

(if_clause (_) @splice)
