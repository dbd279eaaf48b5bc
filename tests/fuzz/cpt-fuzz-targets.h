#pragma once

#include <glib.h>

G_BEGIN_DECLS

/* Feeds one parser, and asserts what must hold of whatever it accepts. Its cases are in data/NAME/. */
typedef struct
{
  const char *name;
  gboolean (*accepts) (GBytes *input, GError **error);
} CptFuzzTarget;

/* Ends with { NULL }. */
extern const CptFuzzTarget cpt_fuzz_targets[];

/* Also asserts that a refusal comes with a message fit to show. Returns: whether @input was accepted. */
gboolean cpt_fuzz_target_run (const CptFuzzTarget *target, GBytes *input);

G_END_DECLS
