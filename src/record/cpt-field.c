#include "record/cpt-field.h"

#include <string.h>

#include "core/cpt-language.h"
#include "core/cpt-text.h"

GType
cpt_field_get_value_type (const CptField *field)
{
  switch (field->kind)
    {
    case CPT_FIELD_INTEGER:
      return G_TYPE_INT64;
    case CPT_FIELD_BOOLEAN:
      return G_TYPE_BOOLEAN;
    case CPT_FIELD_MONEY:
      return CPT_TYPE_MONEY;
    case CPT_FIELD_DATE:
      return G_TYPE_UINT;
    case CPT_FIELD_INSTANT:
      return G_TYPE_DATE_TIME;
    case CPT_FIELD_RECORD:
      return field->record_type ();
    case CPT_FIELD_LIST:
      return G_TYPE_LIST_MODEL;
    default:
      return G_TYPE_STRING;
    }
}

const char *
cpt_field_get_label (const CptField *field)
{
  return field->label != NULL ? cpt_translate (field->label) : field->name;
}

char *
cpt_field_dup_path (const CptField *field, CptDialect dialect)
{
  const char *spellings =
      dialect == CPT_DIALECT_ALTERNATE && field->alternate_path != NULL ? field->alternate_path : field->path;

  return spellings != NULL ? g_strndup (spellings, strcspn (spellings, "|")) : NULL;
}

/* A leading dash is a minus sign, and counts. */
static const char *
skip_separators (const char *p, const char *start)
{
  while (*p == ' ' || *p == '_' || (*p == '-' && p != start))
    p++;
  return p;
}

static gboolean
spelling_matches (const char *spelling, const char *text)
{
  for (const char *a = spelling, *b = text;; a++, b++)
    {
      a = skip_separators (a, spelling);
      b = skip_separators (b, text);
      if (*a == '\0' || *a == '|')
        return *b == '\0';
      if (g_ascii_tolower (*a) != g_ascii_tolower (*b))
        return FALSE;
    }
}

static gboolean
has_spelling (const char *spellings, const char *text)
{
  for (const char *p = spellings; p != NULL; p = strchr (p, '|'))
    {
      p += *p == '|';
      if (spelling_matches (p, text))
        return TRUE;
    }
  return FALSE;
}

const CptChoice *
cpt_choice_find (const CptChoice *choices, const char *text)
{
  if (text == NULL)
    return NULL;
  for (const CptChoice *choice = choices; choice->word != NULL; choice++)
    if (g_str_equal (choice->word, text))
      return choice;
  for (const CptChoice *choice = choices; choice->word != NULL; choice++)
    if (has_spelling (choice->wire, text) || spelling_matches (choice->word, text))
      return choice;
  return NULL;
}

char *
cpt_choice_to_wire (const CptChoice *choices, const char *word)
{
  const CptChoice *choice = cpt_choice_find (choices, word);

  if (choice == NULL || choice->wire == NULL)
    return g_strdup (word);
  return g_strndup (choice->wire, strcspn (choice->wire, "|"));
}

char *
cpt_choice_format (const CptChoice *choices, const char *word)
{
  const CptChoice *choice = cpt_choice_find (choices, word);

  if (choice != NULL)
    return g_strdup (cpt_translate (choice->label));
  /* Translators: stands for a value that a service gave as a number with no known meaning */
  return cpt_text_is_digits (word + (*word == '-')) ? g_strdup_printf (_ ("Other (code %s)"), word)
                                                    : g_strdup (word);
}
