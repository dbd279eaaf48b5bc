/* The records of a freeze, and what they say. */

#include <glib/gi18n.h>

#include "features/freeze/cpt-freeze-private.h"
#include "record/cpt-rules.h"

static const CptChoice phases[] = {
  [CPT_FREEZE_NONE] = { "not-frozen" },
  [CPT_FREEZE_PARTIAL] = { "partly-frozen" },
  [CPT_FREEZE_WHOLE] = { "frozen" },
  [CPT_FREEZE_LIFTING] = { "partly-unfrozen" },
  { NULL },
};

static const CptField standing_fields[] = {
  { .name = "phase", .kind = CPT_FIELD_CHOICE, .choices = phases },
  { .name = "since", .kind = CPT_FIELD_INSTANT },
  { .name = "agent" },
  { .name = "reason", .flags = CPT_FIELD_PERSONAL },
  { .name = "entry" }, /* that began it */
};

CPT_DEFINE_RECORD (CptFreezeStanding, cpt_freeze_standing, standing_fields)

CptFreezePhase
cpt_freeze_standing_get_phase (CptFreezeStanding *self)
{
  return cpt_record_get_choice (self, "phase");
}

char *
cpt_freeze_standing_describe (CptFreezeStanding *self)
{
  g_autofree char *since = cpt_record_format (self, "since");

  if (cpt_freeze_standing_get_phase (self) == CPT_FREEZE_NONE)
    return NULL;
  /* Translators: a date and time, then an agent's login */
  return g_strdup_printf (_ ("Frozen since %s, by %s"), since, cpt_record_get_text (self, "agent"));
}

const char *
cpt_freeze_standing_get_caveat (CptFreezeStanding *self)
{
  CptFreezePhase phase = cpt_freeze_standing_get_phase (self);

  return phase == CPT_FREEZE_PARTIAL   ? _ ("The freeze is not complete.")
         : phase == CPT_FREEZE_LIFTING ? _ ("The unfreezing is not complete.")
                                       : NULL;
}

static const CptChoice case_kinds[] = {
  { "fraud", NULL, N_ ("Open a case of fraud") },
  { "death", NULL, N_ ("Open a case of death") },
  { NULL },
};

static const CptField order_fields[] = {
  { .name = "reason",
    .label = N_ ("Reason"),
    .hint = N_ (
        "It stays in the journal, even after a closure, so leave personal details out. Card numbers are masked."),
    .flags = CPT_FIELD_CREATE | CPT_FIELD_REQUIRED | CPT_FIELD_PERSONAL,
    .max_length = 500,
    .rule = cpt_rule_stored_text },
  { .name = "case-kind",
    .kind = CPT_FIELD_CHOICE,
    .label = CPT_NC_ ("holding", "Case"),
    .flags = CPT_FIELD_CREATE,
    .choices = case_kinds },
};

CPT_DEFINE_RECORD (CptFreezeOrder, cpt_freeze_order, order_fields)

const CptChoice cpt_freeze_directions[] = {
  [CPT_FREEZING] = { "freeze" },
  [CPT_UNFREEZING] = { "unfreeze" },
  { NULL },
};

static const CptField fields[] = {
  { .name = "id", .label = N_ ("User id"), .flags = CPT_FIELD_IDENTIFIER },
  { .name = "name", .label = N_ ("Customer"), .flags = CPT_FIELD_PERSONAL },
  { .name = "action", .kind = CPT_FIELD_CHOICE, .choices = cpt_freeze_directions },
  { .name = "complete", .kind = CPT_FIELD_BOOLEAN },
  { .name = "standing", .kind = CPT_FIELD_RECORD, .record_type = cpt_freeze_standing_get_type },
  { .name = "case" },
  { .name = "items", .kind = CPT_FIELD_LIST, .record_type = cpt_holding_get_type },
};

CPT_DEFINE_RECORD (CptFreeze, cpt_freeze, fields)

CptFreezeDirection
cpt_freeze_get_direction (CptFreeze *self)
{
  return cpt_record_get_choice (self, "action");
}

CptFreezePhase
cpt_freeze_get_phase (CptFreeze *self)
{
  return cpt_freeze_standing_get_phase (cpt_record_get_record (self, "standing"));
}

GPtrArray *
cpt_freeze_dup_items (CptFreeze *self)
{
  return cpt_record_list_to_array (cpt_record_get_list (self, "items"));
}

gboolean
cpt_freeze_is_needless (CptFreeze *self)
{
  return !cpt_record_has (self, "items");
}

/* Of the items whose result is from @first to @last. */
static guint
count (CptFreeze *self, CptHoldingResult first, CptHoldingResult last)
{
  g_autoptr (GPtrArray) items = cpt_freeze_dup_items (self);
  guint n = 0;

  for (guint i = 0; i < items->len; i++)
    n +=
        cpt_holding_get_result (items->pdata[i]) >= first && cpt_holding_get_result (items->pdata[i]) <= last;
  return n;
}

gboolean
cpt_freeze_lacks_nothing (CptFreeze *self)
{
  return count (self, CPT_HOLDING_BLOCKED, CPT_HOLDING_LEFT) ==
         g_list_model_get_n_items (cpt_record_get_list (self, "items"));
}

char *
cpt_freeze_dup_warnings (CptFreeze *self)
{
  guint n_rejections = count (self, CPT_HOLDING_TO_REJECT, CPT_HOLDING_TO_REJECT);
  g_autoptr (GString) text = g_string_new (NULL);

  if (n_rejections > 0)
    g_string_printf (text,
                     ngettext ("%u payment will be rejected. That cannot be undone, even by unfreezing.",
                               "%u payments will be rejected. That cannot be undone, even by unfreezing.",
                               n_rejections),
                     n_rejections);
  if (count (self, CPT_HOLDING_UNREAD, CPT_HOLDING_UNREAD) > 0)
    g_string_append_printf (
        text, "%s%s", text->len > 0 ? "\n" : "",
        _ ("Not everything could be read. You can go on with the rest, but the result will not be complete."));
  return text->len > 0 ? g_strdup (text->str) : NULL;
}

const char *
cpt_freeze_summarize (CptFreeze *self)
{
  gboolean is_complete = cpt_record_get_boolean (self, "complete");

  if (cpt_freeze_is_needless (self))
    return _ ("This customer is not frozen, so nothing was changed.");
  if (cpt_freeze_get_direction (self) == CPT_FREEZING)
    return is_complete ? _ ("The customer is frozen.") : _ ("The freeze is not complete.");
  return is_complete ? _ ("The customer is no longer frozen.") : _ ("The unfreezing is not complete.");
}

gboolean
cpt_freeze_check (CptFreeze *self, GError **error)
{
  g_autoptr (GPtrArray) items = cpt_freeze_dup_items (self);
  CptErrorCode code = CPT_ERROR_UNREACHABLE;

  if (cpt_record_get_boolean (self, "complete"))
    return TRUE;
  for (guint i = 0; i < items->len; i++)
    {
      CptHolding *item = items->pdata[i];

      if (cpt_holding_is_to_send (item) ||
          (cpt_holding_get_result (item) >= CPT_HOLDING_REFUSED && item->failure != CPT_ERROR_UNREACHABLE &&
           item->failure != CPT_ERROR_UNTRUSTED))
        code = CPT_ERROR_REFUSED;
    }
  if (count (self, CPT_HOLDING_HELD, CPT_HOLDING_UNKNOWN) > 0)
    code = CPT_ERROR_OUTCOME_UNKNOWN;
  return cpt_fail (error, code, "%s", cpt_freeze_summarize (self));
}
