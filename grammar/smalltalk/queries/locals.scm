[(source_file) (chunk) (class_body) (eval_block) (method) (method_definition) (block) (static_expression)] @local.scope

(parameter) @local.definition
(temporaries (identifier) @local.definition)
(instance_variables (identifier) @local.definition)
(class_variable name: (identifier) @local.definition)

(identifier) @local.reference
