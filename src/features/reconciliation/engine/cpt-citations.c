#include "features/reconciliation/engine/cpt-citations.h"

#include <string.h>

#include "features/reconciliation/engine/cpt-items-private.h"
#include "features/reconciliation/engine/cpt-references.h"

typedef struct
{
  CptReferences *known;
  GArray *citations;
  guint32 item, part; /* that is being read */
} Reading;

static void
cite (guint64 hash, guint kinds, gpointer user_data)
{
  const Reading *self = user_data;
  const CptCitation citation = { hash, self->item, self->part, kinds };

  g_array_append_val (self->citations, citation);
}

static void
read_entry (Reading *self, const CptItem *item, CptItemText which, CptCitedAs kind)
{
  for (const char *line = cpt_item_get_text (item, which); *line != '\0';)
    {
      gsize size = strcspn (line, "\n");
      const CptReference reference = cpt_reference_read (line, size, item->account, item->day);

      if (reference.proves)
        {
          cpt_references_add (self->known, &reference, kind);
          cite (reference.hash, kind, self);
        }
      line += size + (line[size] != '\0');
    }
}

static void
read_movement (Reading *self, const CptItem *item)
{
  const char *text = item->texts, *packed = "";
  CptPartData part;

  self->part = 0;
  for (CptItemText i = 0; i < CPT_N_ITEM_TEXTS; i++, text += *text != '\0' ? strlen (text) + 1 : 1)
    if (i == CPT_ITEM_BATCH)
      packed = text;
    else if (i != CPT_ITEM_ID && i != CPT_ITEM_CODE && *text != '\0')
      cpt_references_scan (self->known, text, item->account, cite, self);

  g_autofree char *parts = *packed != '\0' ? g_strdup (packed) : NULL;
  for (char *cursor = parts; parts != NULL && cpt_movement_parts_next (&cursor, &part);)
    {
      self->part++;
      cpt_references_scan (self->known, part.reference, item->account, cite, self);
      cpt_references_scan (self->known, part.remittance, item->account, cite, self);
    }
}

/* Returns: (transfer full): where each item's citations start. */
static guint32 *
read_items (CptItems *items)
{
  g_autoptr (CptReferences) known = cpt_references_new ();
  Reading self = { known, g_array_new (FALSE, FALSE, sizeof (CptCitation)) };
  guint32 *starts = g_new (guint32, items->items->len + 1);

  for (self.item = 0; self.item < items->items->len; self.item++)
    {
      const CptItem *item = cpt_items_get (items, self.item);

      starts[self.item] = self.citations->len;
      if (!cpt_item_is_movement (item))
        {
          read_entry (&self, item, CPT_ITEM_REFERENCES, CPT_CITED_AS_REFERENCE);
          read_entry (&self, item, CPT_ITEM_BATCH, CPT_CITED_AS_BATCH);
        }
    }
  for (self.item = 0; !cpt_references_is_empty (known) && self.item < items->items->len; self.item++)
    {
      const CptItem *item = cpt_items_get (items, self.item);

      if (cpt_item_is_movement (item) && cpt_items_get_account (items, item->account)->n_entries > 0)
        {
          starts[self.item] = self.citations->len;
          read_movement (&self, item);
        }
    }
  self.item = CPT_NO_ITEM;
  cite (0, 0, &self);
  items->citations = (CptCitation *) (gpointer) g_array_free (self.citations, FALSE);
  return starts;
}

const CptCitation *
cpt_items_get_citations (CptItems *self, guint32 item)
{
  if (g_once_init_enter (&self->citation_starts))
    g_once_init_leave (&self->citation_starts, read_items (self));
  return &self->citations[self->citation_starts[item]];
}
