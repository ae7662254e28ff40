(source_file) @local.scope
(comprehension) @local.scope
(function_definition) @local.scope
(let_expression) @local.scope

(input_declaration name: (identifier) @local.definition.parameter)
(binding pattern: (identifier) @local.definition.var)
(binding pattern: (_ (identifier) @local.definition.var))
(binding pattern: (_ (_ (identifier) @local.definition.var)))
(for_clause pattern: (identifier) @local.definition.var)
(for_clause pattern: (_ (identifier) @local.definition.var))
(for_clause pattern: (_ (_ (identifier) @local.definition.var)))
(import_statement name: (identifier) @local.definition.import)
(import_specifier name: (identifier) @local.definition.import)
(function_definition name: (identifier) @local.definition.function (#set! definition.function.scope "parent"))
(function_definition parameters: (_ (identifier) @local.definition.parameter))
(function_definition parameters:
  (_ [(braces (identifier) @local.definition.parameter)
      (brackets (identifier) @local.definition.parameter)
      (parentheses (identifier) @local.definition.parameter)]))
(function_definition parameters: (_ (entry key: (property) @local.definition.parameter)))
(function_definition parameters: (_ (entry key: (_ (identifier) @local.definition.parameter))))
(let_expression bindings: (_ (entry key: (property) @local.definition.var)))
(let_expression bindings: (_ (entry key: (_ (identifier) @local.definition.var))))

(identifier) @local.reference
