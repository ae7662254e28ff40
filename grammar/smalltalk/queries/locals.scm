[(source_file) (chunk) (method) (method_definition) (block) (static_expression)] @local.scope

(parameter) @local.definition
(temporaries (identifier) @local.definition)

(identifier) @local.reference
