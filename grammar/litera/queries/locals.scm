(source_file) @local.scope
(comprehension) @local.scope

(input_declaration name: (identifier) @local.definition.parameter)
(binding pattern: (identifier) @local.definition.var)
(binding pattern: (_ (identifier) @local.definition.var))
(binding pattern: (_ (_ (identifier) @local.definition.var)))
(for_clause pattern: (identifier) @local.definition.var)
(for_clause pattern: (_ (identifier) @local.definition.var))
(for_clause pattern: (_ (_ (identifier) @local.definition.var)))

(identifier) @local.reference
