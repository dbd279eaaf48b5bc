#include "record/cpt-record-merge.h"

#include "record/cpt-record-private.h"

static gboolean
is_edited (const CptField *field, gpointer original, gpointer mine)
{
  return (field->flags & CPT_FIELD_UPDATE) && !cpt_record_field_equal (original, mine, field->name);
}

GStrv
cpt_record_find_conflicts (gpointer original, gpointer mine, gpointer theirs)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  CPT_FOR_EACH_FIELD (field, original)
    if (is_edited (field, original, mine) && is_edited (field, original, theirs) &&
        is_edited (field, mine, theirs))
      g_strv_builder_add (names, field->name);
  return g_strv_builder_end (names);
}

gpointer
cpt_record_merge (gpointer original, gpointer mine, gpointer theirs)
{
  CptRecord *merged = cpt_record_copy (theirs);

  CPT_FOR_EACH_FIELD (field, original)
    if (is_edited (field, original, mine))
      cpt_record_set_value (merged, field->name, cpt_record_get_value (mine, field->name));
  return merged;
}

void
cpt_draft_resolve (CptDraft *draft, gpointer theirs, const char *const *yielded)
{
  cpt_draft_rebase (draft, theirs);
  for (const char *const *name = yielded; *name != NULL; name++)
    cpt_record_copy_field (cpt_draft_get_record (draft), theirs, cpt_record_get_field (theirs, *name));
}
