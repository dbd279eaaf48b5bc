#include "record/cpt-rules.h"

#include <glib/gi18n.h>
#include <string.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-phone.h"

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
cpt_rule_phone (CptDraft *draft, const CptField *field)
{
  CptRecord *record = cpt_draft_get_record (draft);
  g_autoptr (GError) error = NULL;

  if (!cpt_phone_check (cpt_record_get_text (record, field->name), cpt_record_get_text (record, "country"),
                        &error))
    cpt_draft_refuse (draft, field->name, "%s", error->message);
}

void
cpt_rule_ip_address (CptDraft *draft, const CptField *field)
{
  const char *text = cpt_record_get_text (cpt_draft_get_record (draft), field->name);

  /* GLib refuses the padding of the service's own example, 127.000.000.000. */
  if (!g_hostname_is_ip_address (text) &&
      !g_regex_match_simple ("^(25[0-5]|2[0-4][0-9]|[01]?[0-9]?[0-9])(\\.(?1)){3}$", text, 0, 0))
    cpt_draft_refuse (draft, field->name, _ ("Type an IP address, such as 192.0.2.1."));
}

void
cpt_rule_stored_text (CptDraft *draft, const CptField *field)
{
  const char *text = cpt_record_get_text (cpt_draft_get_record (draft), field->name);
  g_autofree char *masked = cpt_card_mask_text (text);

  if (g_strcmp0 (text, masked) != 0)
    cpt_draft_warn (
        draft, field->name, NULL,
        _ ("This holds a card number, which is masked here: only its last four digits are kept."));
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
