#include "services/accounts/cpt-contact-sheet.h"

#include "record/cpt-rules.h"
#include "services/accounts/cpt-account-parts.h"
#include "services/accounts/cpt-account-private.h"

typedef enum
{
  EMAIL,
  PHONE,
  POSTAL,
  N_KINDS
} Kind;

/* A contact and a medium name these fields alike. */
static const struct
{
  const char *type;
  const char *names[7];
} kinds[N_KINDS] = {
  [EMAIL] = { "email", { "email" } },
  [PHONE] = { "phone", { "phone" } },
  [POSTAL] = { "postal", { "street", "street-2", "post-code", "city", "province", "country" } },
};

/* Returns: (transfer none) (nullable): the preferred medium of @kind, or else the first, among those with no
 * end. */
static CptRecord *
find_main (const GPtrArray *media, Kind kind)
{
  CptRecord *found = NULL;

  for (guint i = 0; i < media->len; i++)
    if (cpt_record_is (media->pdata[i], "type", kinds[kind].type) &&
        !cpt_record_has (media->pdata[i], "valid-to") &&
        (found == NULL || (cpt_record_get_boolean (media->pdata[i], "preferred") &&
                           !cpt_record_get_boolean (found, "preferred"))))
      found = media->pdata[i];
  return found;
}

/* Returns: (nullable): the type of the first main medium that is preferred. */
static const char *
find_preferred (const GPtrArray *media)
{
  for (Kind kind = 0; kind < N_KINDS; kind++)
    if (find_main (media, kind) != NULL && cpt_record_get_boolean (find_main (media, kind), "preferred"))
      return kinds[kind].type;
  return NULL;
}

static void
set_media (CptRecord *contact, const char *name, const GPtrArray *media)
{
  g_autoptr (GListStore) list = g_list_store_new (CPT_TYPE_CONTACT_MEDIUM);

  g_list_store_splice (list, 0, 0, media->pdata, media->len);
  cpt_record_set_list (contact, name, G_LIST_MODEL (list));
}

void
cpt_contact_unfold (CptRecord *contact)
{
  /* The original of a stored draft comes back unfolded. */
  if (cpt_record_has (contact, "all-media"))
    return;

  g_autoptr (GPtrArray) others = cpt_record_list_to_array (cpt_record_get_list (contact, "media"));
  set_media (contact, "all-media", others);
  cpt_record_set_text (contact, "preferred", find_preferred (others));
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      CptRecord *medium = find_main (others, kind);

      for (const char *const *name = kinds[kind].names; medium != NULL && *name != NULL; name++)
        cpt_record_set_text (contact, *name, cpt_record_get_text (medium, *name));
      g_ptr_array_remove (others, medium);
    }
  set_media (contact, "media", others);
}

/* Only what differs is written, so that a value that could not be read goes back as it came.
 * @old: (nullable). Returns: (transfer full) (nullable): NULL when it was emptied, or never filled in. */
static CptRecord *
gather (CptRecord *contact, Kind kind, CptRecord *old, gboolean moves_preference)
{
  g_autoptr (CptRecord) medium = old != NULL
                                     ? cpt_record_copy (old)
                                     : g_object_new (CPT_TYPE_CONTACT_MEDIUM, "type", kinds[kind].type, NULL);
  gboolean is_preferred = cpt_record_is (contact, "preferred", kinds[kind].type), is_edited = FALSE;

  for (const char *const *name = kinds[kind].names; *name != NULL; name++)
    if (g_strcmp0 (cpt_record_get_text (contact, *name), cpt_record_get_text (medium, *name)) != 0)
      {
        cpt_record_set_text (medium, *name, cpt_record_get_text (contact, *name));
        is_edited = TRUE;
      }
  if (moves_preference && is_preferred != cpt_record_get_boolean (medium, "preferred"))
    cpt_record_set_boolean (medium, "preferred", is_preferred);
  return cpt_record_has (medium, "name") || (old != NULL && !is_edited) ? g_steal_pointer (&medium) : NULL;
}

/* Returns: (transfer full) (nullable) */
static CptRecord *
take_equal (GPtrArray *media, CptRecord *medium)
{
  guint index;

  return g_ptr_array_find_with_equal_func (media, medium, (GEqualFunc) cpt_record_equal, &index)
             ? g_ptr_array_steal_index (media, index)
             : NULL;
}

void
cpt_contact_fold (CptRecord *contact)
{
  g_autoptr (GPtrArray) before = cpt_record_list_to_array (cpt_record_get_list (contact, "all-media"));
  g_autoptr (GPtrArray) others = cpt_record_list_to_array (cpt_record_get_list (contact, "media"));
  g_autoptr (GPtrArray) after = g_ptr_array_new_with_free_func (g_object_unref);
  gboolean moves_preference =
      g_strcmp0 (find_preferred (before), cpt_record_get_text (contact, "preferred")) != 0;
  CptRecord *mains[N_KINDS];

  for (Kind kind = 0; kind < N_KINDS; kind++)
    mains[kind] = find_main (before, kind);
  for (guint i = 0; i < before->len; i++)
    {
      CptRecord *kept = take_equal (others, before->pdata[i]);

      for (Kind kind = 0; kind < N_KINDS; kind++)
        if (mains[kind] == before->pdata[i])
          {
            g_clear_object (&kept);
            kept = gather (contact, kind, mains[kind], moves_preference);
          }
      if (kept != NULL)
        g_ptr_array_add (after, kept);
    }
  for (Kind kind = 0; kind < N_KINDS; kind++)
    {
      CptRecord *added = mains[kind] == NULL ? gather (contact, kind, NULL, moves_preference) : NULL;

      if (added != NULL)
        g_ptr_array_add (after, added);
    }
  g_ptr_array_extend_and_steal (after, g_steal_pointer (&others));
  set_media (contact, "media", after);
  CPT_FOR_EACH_FIELD (field, contact)
    if (field->flags & CPT_FIELD_UNFOLDED)
      cpt_record_set_value (contact, field->name, NULL);
}

void
cpt_contact_check (CptDraft *draft)
{
  CptRecord *contact = cpt_draft_get_record (draft);
  gboolean has_address = FALSE, changes_address = FALSE;

  cpt_account_check_period (draft);
  for (const char *const *name = kinds[POSTAL].names; *name != NULL; name++)
    {
      has_address |= cpt_record_has (contact, *name);
      changes_address |= cpt_draft_is_changed (draft, *name);
    }
  if (has_address && changes_address)
    {
      cpt_draft_require (draft, "street");
      cpt_draft_require (draft, "city");
    }
  for (Kind kind = 0; kind < N_KINDS; kind++)
    if (cpt_draft_is_changed (draft, "preferred") && cpt_record_is (contact, "preferred", kinds[kind].type))
      cpt_draft_require (draft, kinds[kind].names[0]);
}
