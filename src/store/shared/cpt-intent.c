#include "store/shared/cpt-intent.h"

#include <string.h>

static void
clear_claim (gpointer data)
{
  CptClaim *claim = data;

  g_free (claim->digest);
  g_clear_error (&claim->repeat_error);
}

CptIntent *
cpt_intent_new (const char *action, const char *target)
{
  CptIntent *self = g_atomic_rc_box_new0 (CptIntent);

  self->action = g_strdup (action);
  self->target = g_strdup (target);
  self->claims = g_array_new (FALSE, TRUE, sizeof (CptClaim));
  g_array_set_clear_func (self->claims, clear_claim);
  self->changes = g_ptr_array_new_with_free_func (g_object_unref);
  return self;
}

CptIntent *
cpt_intent_ref (CptIntent *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear_intent (gpointer data)
{
  CptIntent *self = data;

  g_free (self->action);
  g_free (self->target);
  g_free (self->customer);
  g_free (self->reason);
  g_clear_pointer (&self->evidence, json_node_unref);
  g_clear_pointer (&self->terms, json_node_unref);
  g_free (self->basis);
  g_free (self->payer);
  g_array_unref (self->claims);
  g_ptr_array_unref (self->changes);
}

void
cpt_intent_unref (CptIntent *self)
{
  g_atomic_rc_box_release_full (self, clear_intent);
}

void
cpt_intent_add_change (CptIntent *self, const char *field, const char *old_value, const char *new_value)
{
  g_ptr_array_add (self->changes, g_object_new (CPT_TYPE_FIELD_CHANGE, "field", field, "old", old_value,
                                                "new", new_value, NULL));
}

void
cpt_intent_claim (CptIntent *self, const char *first, ...)
{
  g_autoptr (GChecksum) checksum = g_checksum_new (G_CHECKSUM_SHA256);
  va_list args;

  va_start (args, first);
  for (const char *part = first; part != NULL; part = va_arg (args, const char *))
    g_checksum_update (checksum, (const guchar *) part, strlen (part) + 1);
  va_end (args);
  g_array_append_vals (self->claims, &(CptClaim){ .digest = g_strdup (g_checksum_get_string (checksum)) }, 1);
}

void
cpt_intent_refuse_repeat (CptIntent *self, gint64 seconds, GError *error)
{
  g_return_if_fail (self->claims->len > 0);

  CptClaim *claim = &g_array_index (self->claims, CptClaim, self->claims->len - 1);
  claim->repeat_seconds = seconds;
  g_propagate_error (&claim->repeat_error, error);
}
