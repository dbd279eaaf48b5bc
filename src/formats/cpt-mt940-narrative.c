/* How the readers of each notation note what they find. */

#include "formats/cpt-mt940-narrative.h"

/* What banks write for a reference that they do not have, or that they give further on. */
static const char *const placeholders[] = {
  "NONREF", "NOTPROVIDED", "NOREF", "EREF", "PREF", "MARF", "KREF+"
};

static CptSpan
trim (CptSpan text)
{
  while (text.start < text.end && *text.start == ' ')
    text.start++;
  while (text.end > text.start && text.end[-1] == ' ')
    text.end--;
  return text;
}

gboolean
cpt_narrative_is_blank (CptSpan text)
{
  text = trim (text);

  gsize length = text.end - text.start;
  for (guint i = 0; i < G_N_ELEMENTS (placeholders) && length > 0; i++)
    if (*placeholders[i] == *text.start && strlen (placeholders[i]) == length &&
        memcmp (placeholders[i], text.start, length) == 0)
      return TRUE;
  return length == 0;
}

/* Appends @text trimmed, with single spaces. */
static void
append_tidily (GString *out, CptSpan text)
{
  for (text = trim (text); text.start < text.end; text = trim (text))
    {
      const char *p = text.start;

      while (p < text.end && (*p != ' ' || p[1] != ' '))
        p++;
      p += p < text.end;
      g_string_append_len (out, text.start, p - text.start);
      text.start = p;
    }
}

void
cpt_narrative_append_words (GString *out, CptSpan text)
{
  text = trim (text);
  if (text.start < text.end)
    append_tidily (out->len > 0 ? g_string_append_c (out, ' ') : out, text);
}

gboolean
cpt_narrative_add_detail (CptNarrative *self, const char *qualifier, CptSpan text)
{
  GString *details = self->buffer->texts[CPT_TEXT_DETAILS];

  if (cpt_narrative_is_blank (text))
    return FALSE;
  append_tidily (g_string_append_c (g_string_append (details, qualifier), '\t'), text);
  g_string_append_len (details, "\t\n", 2);
  return TRUE;
}

void
cpt_narrative_keep (CptNarrative *self, char slot[CPT_NARRATIVE_NAME_SIZE], CptSpan text)
{
  text = trim (text);

  gsize length = text.end - text.start;
  if (cpt_narrative_is_blank (text))
    return;
  if (*slot == '\0' && length < CPT_NARRATIVE_NAME_SIZE)
    {
      memcpy (slot, text.start, length);
      slot[length] = '\0';
      self->has_party = TRUE;
    }
  else
    cpt_narrative_add_detail (self, "", text);
}
