; Imports.

(import_statement name: (_)+ @names) @Import

((import_from_statement
   module_name: [
     (dotted_name) @module
     (relative_import (import_prefix) @level (dotted_name)? @module)]
   name: (_)* @names
   (wildcard_import)? @names) @ImportFrom
  (#set! @level as "Length"))

(aliased_import name: (_) @name alias: (_) @asname) @alias

[(dotted_name) (wildcard_import)] @alias @name
