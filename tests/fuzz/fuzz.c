/* libFuzzer's entry point. COMPTOIR_FUZZ_TARGET names the parser. */

#include <locale.h>
#include <stdint.h>

#include "fuzz/cpt-fuzz-targets.h"

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);
  const CptFuzzTarget *target = cpt_fuzz_targets;

  setlocale (LC_ALL, "C.UTF-8");
  while (target->name != NULL && g_strcmp0 (target->name, g_getenv ("COMPTOIR_FUZZ_TARGET")) != 0)
    target++;
  g_assert_nonnull (target->name);
  cpt_fuzz_target_run (target, input);
  return 0;
}
