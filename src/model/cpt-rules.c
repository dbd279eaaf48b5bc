#include "model/cpt-rules.h"

#include <glib/gi18n.h>
#include <string.h>

void
cpt_draft_require (CptDraft *draft, const char *name)
{
  if (!cpt_record_has (cpt_draft_get_record (draft), name))
    cpt_draft_refuse (draft, name, "%s", _ ("This field is required."));
}

void
cpt_draft_check_length (CptDraft *draft, const char *name, const char *text, guint least, guint most)
{
  guint length = g_utf8_strlen (text, -1);

  if (least > 0 && least == most && length != least)
    cpt_draft_refuse (draft, name,
                      ngettext ("Type exactly %u character, instead of %u.",
                                "Type exactly %u characters, instead of %u.", least),
                      least, length);
  else if (length < least)
    cpt_draft_refuse (draft, name,
                      ngettext ("Type at least %u character.", "Type at least %u characters.", least), least);
  else if (most > 0 && length > most)
    cpt_draft_refuse (draft, name,
                      ngettext ("Type at most %u character, instead of %u.",
                                "Type at most %u characters, instead of %u.", most),
                      most, length);
}

void
cpt_rule_positive_amount (CptDraft *draft, const CptField *field)
{
  if (cpt_record_get_money (cpt_draft_get_record (draft), field->name)->minor <= 0)
    cpt_draft_refuse (draft, field->name, "%s", _ ("Type an amount above zero."));
}

void
cpt_rule_last_day (CptDraft *draft, const CptField *field)
{
  g_autofree char *start =
      g_strdup_printf ("%.*sfrom", (int) (strlen (field->name) - strlen ("to")), field->name);
  CptRecord *query = cpt_draft_get_record (draft);

  if (cpt_record_get_date (query, field->name) < cpt_record_get_date (query, start))
    cpt_draft_refuse (draft, field->name, _ ("The last day cannot come before the first."));
}
