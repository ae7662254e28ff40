// The native Node binding of a grammar, for the `tree-sitter` package. Each grammar's binding.gyp defines LANGUAGE.
#include <node_api.h>

void *LANGUAGE(void);

// The `tree-sitter` package takes only a pointer that bears this tag.
static const napi_type_tag LANGUAGE_TAG = {0x8AF2E5212AD58ABF, 0xD5006CAD83ABBA16};

NAPI_MODULE_INIT() {
  napi_value language;
  napi_create_external(env, LANGUAGE(), NULL, NULL, &language);
  napi_type_tag_object(env, language, &LANGUAGE_TAG);
  napi_set_named_property(env, exports, "language", language);
  return exports;
}
