[
  (method)
  (method_definition)
  (class_body)
  (namespace_definition)
  (eval_block)
  (block)
  (brace_array)
  (dictionary)
  (literal_array)
  (byte_array)
  (static_expression)
  (parenthesized_expression)
  (cascade)
  (keyword_message)
  (ston_map)
  (ston_list)
] @indent.begin

[")" "]" "}"] @indent.branch @indent.end

[(comment) (string) (template) (text)] @indent.auto
