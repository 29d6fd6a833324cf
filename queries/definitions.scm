; Functions, classes and type aliases.

((function_definition
   name: (_) @name @identifier
   type_parameters: (_)? @type_params
   parameters: (_) @args
   return_type: (_)? @returns
   body: (_) @body) @FunctionDef
  (#set! @identifier as "Word"))

((function_definition
   "async"
   name: (_) @name @identifier
   type_parameters: (_)? @type_params
   parameters: (_) @args
   return_type: (_)? @returns
   body: (_) @body) @AsyncFunctionDef
  (#set! @identifier as "Word"))

((class_definition
   name: (_) @name @identifier
   type_parameters: (_)? @type_params
   superclasses: (argument_list [(keyword_argument) @keywords (dictionary_splat) @keywords (_) @bases]*)?
   body: (_) @body) @ClassDef
  (#set! @identifier as "Word"))

; `ast` keeps the decorators inside the definition.
((decorated_definition)
  (#set! shaper "decorated"))

(decorator (_) @splice)

((lambda parameters: (_)? @args body: (_) @body) @Lambda
  (#set! repair "no_parameters"))

; `ast` sorts parameters by how they are passed, and keeps their defaults apart.
([(parameters
    [(identifier) (typed_parameter) (default_parameter) (typed_default_parameter)
     (list_splat_pattern) (dictionary_splat_pattern) (positional_separator) (keyword_separator) (_)]*)
  (lambda_parameters)]
  (#set! shaper "parameters"))

((type_alias_statement
   left: (type [(identifier) @name (generic_type (identifier) @name (type_parameter) @type_params)])
   right: (_) @value) @TypeAlias
  (#set! @name as "Store"))

((type_parameter (type [(constrained_type) (_)])+)
  (#set! shaper "type_parameters"))

; An annotation is an ordinary expression: the input is mended so that the grammar reads it as one.
(type (_) @splice)
