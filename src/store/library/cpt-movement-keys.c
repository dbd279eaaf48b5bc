#include "store/library/cpt-movement-keys.h"

#include <string.h>

#define DIGEST_LENGTH 20
#define WORDING_LENGTH 8
/* Between the key and the wording of an anchor. */
#define ALONE "/"
#define WITH_TWIN "+"

char *
cpt_movement_key_make (const char *identity, const CptLine *line)
{
  const CptMoney *amount = &line->data.amount;
  g_autofree char *content = g_strdup_printf ("%s\n%s\n%" G_GINT64_FORMAT "\n%u", identity, amount->currency,
                                              amount->minor, (guint) amount->decimals);
  g_autofree char *digest = g_compute_checksum_for_string (G_CHECKSUM_SHA256, content, -1);

  return g_strdup_printf ("%08u-%.*s-%u", line->day, DIGEST_LENGTH, digest, line->rank);
}

gboolean
cpt_library_movement_has_wording (CptLibraryMovement *movement, guint32 wording)
{
  g_autofree char *text = g_strdup_printf ("%08x", wording);

  return strstr (cpt_record_get_text (movement, "wordings"), text) != NULL;
}

char *
cpt_library_movement_dup_anchor (CptLibraryMovement *movement)
{
  return g_strdup_printf ("%s%s%.*s", cpt_record_get_text (movement, "key"),
                          cpt_record_get_boolean (movement, "has-twin") ? WITH_TWIN : ALONE, WORDING_LENGTH,
                          cpt_record_get_text (movement, "wordings"));
}

char *
cpt_movement_anchor_dup_key (const char *anchor)
{
  return g_strndup (anchor, strcspn (anchor, ALONE WITH_TWIN));
}

CptAnchorFit
cpt_movement_anchor_test (const char *anchor, CptLibraryMovement *movement)
{
  g_autofree char *anchored = cpt_movement_anchor_dup_key (anchor);
  const char *key = cpt_record_get_text (movement, "key"), *mark = anchor + strlen (anchored);

  if (*mark == '\0' || strncmp (anchored, key, strrchr (key, '-') - key) != 0)
    return CPT_ANCHOR_OTHER;
  /* The only movement of its day and amount, then and now, is the same in any words. */
  if (*mark == *ALONE && !cpt_record_get_boolean (movement, "has-twin"))
    return CPT_ANCHOR_SAME;
  if (!cpt_library_movement_has_wording (movement, g_ascii_strtoull (mark + 1, NULL, 16)))
    return CPT_ANCHOR_OTHER;
  return g_str_equal (anchored, key) ? CPT_ANCHOR_SAME : CPT_ANCHOR_MOVED;
}
