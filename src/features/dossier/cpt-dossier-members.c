/* Which members of a record the person gets: of its table, and of those that the table does not know. */

#include "features/dossier/cpt-dossier-private.h"

#include <string.h>

#include "core/cpt-card-mask.h"
#include "core/cpt-text.h"
#include "features/approvals/cpt-approval.h"
#include "features/customer/cpt-cardholder-link.h"
#include "services/accounts/cpt-account.h"
#include "services/cardholders/cpt-cardholder.h"
#include "services/payments/cpt-payment.h"
#include "services/users/cpt-user-event.h"
#include "services/users/cpt-user-holdings.h"
#include "services/users/cpt-user-operation.h"
#include "services/users/cpt-user.h"
#include "store/library/cpt-library-records.h"
#include "store/shared/cases/cpt-case-parts.h"
#include "store/shared/cpt-journal-views.h"
#include "store/shared/cpt-note-table.h"

/* Names are matched in lower case, without their separators. */
#define SECRET_NAMES                                                                                         \
  "token|secret|password|passphrase|apikey|privatekey|authorization$|credential|signature|cv[vc]|"           \
  "securitycode|cardnumber$|^pan$|^pin(code)?$|^otp"
#define PLUMBING_NAMES "href$|url$|uri$|^links?$|^direction$|^currencycode|^typename$"
#define PARTY_NAMES "party|beneficiar|sender|receiver|recipient|creditor|debtor|payer|payee|bankaccount"

/* A field without a label is never printed either. Each name has a space on both sides. */
static const struct
{
  GType (*get_type) (void);
  const char *dropped; /* how the services and the desk find things */
  const char *data;
} uses[] = {
  { cpt_record_get_type, " href version uid location referred-type entry-key display-order ", " currency " },
  { cpt_user_get_type, " photo-url standing ", " id name address bank-accounts " },
  { cpt_sub_account_get_type, " title ", "" },
  { cpt_user_bank_account_get_type, " title ", "" },
  { cpt_user_card_get_type, " title ", "" },
  { cpt_user_operation_get_type, " exception ", " date " },
  { cpt_user_event_get_type, "", " id user-id " },
  { cpt_account_get_type, "", " owner-id owner-name " },
  { cpt_cardholder_link_get_type, " context-id ", "" },
  { cpt_cardholder_get_type, "", " name " },
  { cpt_photo_get_type, " image-url profile-url thumbnail-url ", "" },
  { cpt_payment_get_type, " customer parties counterparty ", " amount customer-id failure-code " },
  { cpt_library_movement_get_type,
    " id statement-id wordings has-twin nickname account-end balance deletion-name parts ",
    " label code bank-code reject-code " },
  { cpt_customer_note_get_type, " origin ", " id user-id " },
  { cpt_case_get_type, " customer next-day ", " user-id " },
  { cpt_case_event_get_type, " id origin ", "" },
  { cpt_case_file_get_type, "", " id " },
  { cpt_journal_entry_get_type, " origin ", " customer service-code correlation-id " },
  { cpt_approval_get_type, " needs-author is-own may-decide ", " customer " },
  { cpt_journal_view_get_type, "", " user-id " },
};

CptMemberUse
cpt_dossier_get_use (gpointer record, const CptField *field)
{
  g_autofree char *word = g_strconcat (" ", field->name, " ", NULL);
  CptMemberUse use = field->label != NULL ? CPT_MEMBER_PRINTED : CPT_MEMBER_DATA;

  if (field->flags & CPT_FIELD_SECRET)
    return CPT_MEMBER_DROPPED;
  for (guint i = 0; i < G_N_ELEMENTS (uses); i++)
    {
      if (!G_TYPE_CHECK_INSTANCE_TYPE (record, uses[i].get_type ()))
        continue;
      if (strstr (uses[i].dropped, word) != NULL)
        return CPT_MEMBER_DROPPED;
      if (strstr (uses[i].data, word) != NULL)
        use = CPT_MEMBER_DATA;
    }
  return use;
}

static gboolean
is_withheld (const char *name, gboolean names_others)
{
  static GRegex *always, *parties;
  g_autofree char *key = cpt_text_key (name);

  return *name == '@' ||
         g_regex_match (cpt_regex_keep (&always, SECRET_NAMES "|" PLUMBING_NAMES), key, 0, NULL) ||
         (names_others && g_regex_match (cpt_regex_keep (&parties, PARTY_NAMES), key, 0, NULL));
}

static gboolean
is_another_user (const CptPerson *person, JsonNode *object)
{
  const char *id = cpt_json_get_string (object, "AppUserId");

  return id != NULL && !cpt_person_has_id (person, id);
}

static JsonNode *
sift_value (const CptPerson *person, JsonNode *node, gboolean names_others)
{
  g_autofree char *text = cpt_json_dup_text (node, NULL);
  g_autofree char *ours = names_others ? cpt_person_mask_text (person, text) : g_strdup (text);
  g_autofree char *masked = cpt_card_mask_text (ours);

  if (cpt_text_is_empty (text))
    return NULL;
  return g_str_equal (masked, text) ? cpt_json_copy (node) : cpt_json_new_string (masked);
}

/* Returns: (transfer full) (nullable): NULL when nothing is left of @node. */
static JsonNode *
sift_node (const CptPerson *person, JsonNode *node, gboolean names_others)
{
  g_autoptr (JsonNode) kept = JSON_NODE_HOLDS_OBJECT (node) ? cpt_json_new_object () : cpt_json_new_array ();
  gboolean has_any = FALSE;
  JsonObjectIter iter;
  const char *name;
  JsonNode *member;

  if (JSON_NODE_HOLDS_ARRAY (node))
    for (guint i = 0; i < cpt_json_get_length (node); i++)
      {
        JsonNode *item =
            sift_node (person, json_array_get_element (json_node_get_array (node), i), names_others);

        if (item != NULL)
          cpt_json_add (kept, item);
        has_any |= item != NULL;
      }
  else if (!JSON_NODE_HOLDS_OBJECT (node))
    return sift_value (person, node, names_others);
  else if (!is_another_user (person, node))
    for (json_object_iter_init_ordered (&iter, json_node_get_object (node));
         json_object_iter_next_ordered (&iter, &name, &member);)
      {
        JsonNode *value = is_withheld (name, names_others) ? NULL : sift_node (person, member, names_others);

        if (value != NULL)
          json_object_set_member (json_node_get_object (kept), name, value);
        has_any |= value != NULL;
      }
  return has_any ? g_steal_pointer (&kept) : NULL;
}

/* @spellings: (nullable): as a field has them. */
static void
remove_paths (JsonNode *object, const char *spellings)
{
  g_auto (GStrv) paths = g_strsplit (spellings != NULL ? spellings : "", "|", -1);

  for (char **path = paths; *path != NULL; path++)
    cpt_json_remove (object, *path);
}

JsonNode *
cpt_dossier_find_extras (const CptPerson *person, gpointer record, gboolean names_others)
{
  if (cpt_record_get_source (record) == NULL)
    return NULL;

  g_autoptr (JsonNode) rest = cpt_json_copy (cpt_record_get_source (record));
  CPT_FOR_EACH_FIELD (field, record)
    {
      remove_paths (rest, field->path);
      remove_paths (rest, field->alternate_path);
    }
  return sift_node (person, rest, names_others);
}
