#include "features/reconciliation/engine/cpt-references.h"

#include <string.h>

#include "core/cpt-text.h"
#include "features/reconciliation/engine/cpt-lookalikes.h"

#define MAX_LENGTH 140 /* of SEPA's remittance text */
#define KINDS G_GUINT64_CONSTANT (3)
#define FIRST_SLOTS 64
#define START_BITS 15

struct _CptReferences
{
  guint64 *slots;  /* a hash with its kinds, or 0 */
  guint64 waiting; /* the same: the last that was added */
  gsize n_slots, n_used;
  guint longest;
  guint8 has_length[MAX_LENGTH + 1];
  guint8 has_start[1 << START_BITS >> 3]; /* most words are given up after their first characters */
};

/* What is not ASCII in a simplified text is a letter. */
static inline gboolean
is_word_byte (char c)
{
  return g_ascii_isalnum (c) || (c & 0x80) != 0;
}

static inline guint64
hash_byte (guint64 state, char c)
{
  return (state ^ (guchar) (g_ascii_isupper (c) ? c | 0x20 : c)) * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15) +
         (state >> 29);
}

static inline guint64
finish_hash (guint64 state)
{
  return ((state ^ state >> 32) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9) | (KINDS + 1)) & ~KINDS;
}

static gboolean
is_ascii (const char *text, gsize size)
{
  guchar bits = 0;

  for (gsize i = 0; i < size; i++)
    bits |= text[i];
  return bits < 0x80;
}

/* Returns: (transfer full): without accents, and with ASCII for every sign. */
static char *
simplify (const char *text, gsize size)
{
  GString *simple = g_string_sized_new (size);

  for (const char *p = text; p < text + size; p = g_utf8_next_char (p))
    {
      gunichar c = g_utf8_get_char (p);

      if (c < 0x80)
        g_string_append_c (simple, *p);
      else if (g_unichar_isalnum (c) && c != U'º')
        {
          g_autofree char *letter = g_strndup (p, g_utf8_next_char (p) - p);
          g_autofree char *folded = cpt_text_key (letter);

          g_string_append (simple, folded);
        }
      else if (!g_unichar_ismark (c))
        g_string_append_c (simple, g_unichar_type (c) == G_UNICODE_DASH_PUNCTUATION ? '-' : ' ');
    }
  return g_string_free (simple, FALSE);
}

CptReference
cpt_reference_read (const char *text, gsize size, guint64 scope, CptDate day)
{
  g_autofree char *simple = is_ascii (text, size) ? NULL : simplify (text, size);
  CptReference self = { scope };
  char key[MAX_LENGTH + 1];
  guint n_digits = 0;

  if (simple != NULL)
    size = strlen (text = simple);
  for (gsize i = 0; i < size; i++)
    if (is_word_byte (text[i]))
      {
        self.hash = hash_byte (self.hash, text[i]);
        n_digits += g_ascii_isdigit (text[i]) ? 1 : 0;
        if (self.length++ < MAX_LENGTH)
          key[self.length - 1] = g_ascii_isupper (text[i]) ? (char) (text[i] | 0x20) : text[i];
        if (self.length == CPT_MIN_REFERENCE_LENGTH)
          self.start = self.hash >> (64 - START_BITS);
      }
  key[MIN (self.length, MAX_LENGTH)] = '\0';
  self.hash = finish_hash (self.hash);
  self.padding = n_digits == self.length ? strspn (key, "0") : 0;
  self.has_digit = n_digits > 0;
  self.proves = self.length <= MAX_LENGTH &&
                (simple != NULL ? g_utf8_strlen (key, -1) : self.length) >= CPT_MIN_REFERENCE_LENGTH &&
                !cpt_lookalike_means_none (key) &&
                !cpt_lookalike_is_date (text, size, key, self.length, n_digits, day);
  return self;
}

CptReferences *
cpt_references_new (void)
{
  CptReferences *self = g_new0 (CptReferences, 1);

  self->slots = g_new0 (guint64, self->n_slots = FIRST_SLOTS);
  return self;
}

void
cpt_references_free (CptReferences *self)
{
  g_free (self->slots);
  g_free (self);
}

static inline gsize
get_home (const CptReferences *self, guint64 hash)
{
  return (hash >> 32) * self->n_slots >> 32;
}

static inline guint64 *
find_slot (const CptReferences *self, guint64 hash)
{
  gsize slot = get_home (self, hash);

  while (self->slots[slot] != 0 && (self->slots[slot] & ~KINDS) != hash)
    slot = (slot + 1) & (self->n_slots - 1);
  return &self->slots[slot];
}

/* @known: a hash with its kinds, or 0. */
static void
insert (CptReferences *self, guint64 known)
{
  guint64 *slot = known != 0 ? find_slot (self, known & ~KINDS) : NULL;

  if (slot == NULL)
    return;
  self->n_used += *slot == 0;
  *slot |= known;
}

static void
grow (CptReferences *self)
{
  g_autofree guint64 *former = self->slots;
  gsize n_former = self->n_slots;

  self->slots = g_new0 (guint64, self->n_slots *= 4);
  self->n_used = 0;
  for (gsize i = 0; i < n_former; i++)
    insert (self, former[i]);
}

void
cpt_references_add (CptReferences *self, const CptReference *reference, guint kinds)
{
  g_return_if_fail (reference->proves);

  /* Each waits for the next, while its slot comes from memory. */
  __builtin_prefetch (&self->slots[get_home (self, reference->hash)]);
  insert (self, self->waiting);
  self->waiting = reference->hash | kinds;
  self->has_length[reference->length] = TRUE;
  self->has_start[reference->start >> 3] |= 1 << (reference->start & 7);
  self->longest = MAX (self->longest, reference->length);
  if (2 * self->n_used > self->n_slots)
    grow (self);
}

gboolean
cpt_references_is_empty (const CptReferences *self)
{
  return self->waiting == 0;
}

/* Whether the sign at @joint, beside the span from @start to @end, joins it to more of a reference. "FA-1" is
 * not whole in "FA-1-B" or "FA-1/2", but it is in "PAID/FA-1". @step: -1 before the span, 1 after it. */
static gboolean
lengthens (const char *text, const char *start, const char *end, const char *joint, int step)
{
  guint length = 0, n_digits = 0;
  const char *p = joint;

  while ((step > 0 ? *p != '\0' : p > text) && is_word_byte (p[step]))
    {
      p += step;
      length++;
      n_digits += g_ascii_isdigit (*p) ? 1 : 0;
    }
  if (length == 0)
    return FALSE;

  gboolean is_own_sign = memchr (start, *joint, end - start) != NULL;
  switch (*joint)
    {
    case '-':
    case '_':
      return TRUE;
    case '/':
    case '.':
      return is_own_sign || n_digits > 0 || length == 1;
    case ',':
      return step > 0 && length == 2 && n_digits == 2 && g_ascii_isdigit (end[-1]);
    /* Where the bank made spaces of the separators, only a short tail can be told from the next word. */
    case ' ':
      return is_own_sign && step > 0 && (n_digits == length ? length <= 2 : length == 1) &&
             strchr ("\n\t", p[1]) != NULL;
    default:
      return is_own_sign;
    }
}

static inline gboolean
has_start (const CptReferences *self, guint start)
{
  return self->has_start[start >> 3] >> (start & 7) & 1;
}

/* Returns: (nullable): the end of the longest reference that starts at the word @start. @slot: (out) */
static const char *
find_longest (const CptReferences *self, const char *text, const char *start, guint64 scope, guint64 *slot)
{
  const char *found = NULL;
  guint64 state = scope;
  guint length = 0;

  for (const char *p = start; *p != '\0' && *p != '\n' && *p != '\t' && length < self->longest; p++)
    {
      if (!is_word_byte (*p))
        continue;
      state = hash_byte (state, *p);
      if (++length == CPT_MIN_REFERENCE_LENGTH && !has_start (self, state >> (64 - START_BITS)))
        break;
      if (!self->has_length[length] || is_word_byte (p[1]))
        continue;

      guint64 hash = finish_hash (state);
      guint64 known = *find_slot (self, hash) | ((self->waiting & ~KINDS) == hash ? self->waiting : 0);
      if (known != 0 && !lengthens (text, start, p + 1, p + 1, 1) &&
          (start == text || !lengthens (text, start, p + 1, start - 1, -1)) &&
          !cpt_lookalike_is_figure (start, p + 1 - start, length))
        {
          *slot = known;
          found = p + 1;
        }
    }
  return found;
}

void
cpt_references_scan (const CptReferences *self, const char *text, guint64 scope, CptReferenceFound found,
                     gpointer user_data)
{
  gsize size = strlen (text);
  g_autofree char *simple = is_ascii (text, size) ? NULL : simplify (text, size);
  const char *covered = NULL;

  if (simple != NULL)
    text = simple;
  for (const char *p = text; *p != '\0'; p++)
    {
      guint64 slot = 0;
      const char *end = is_word_byte (*p) && (p == text || !is_word_byte (p[-1]))
                            ? find_longest (self, text, p, scope, &slot)
                            : NULL;

      if (end != NULL && (covered == NULL || end > covered))
        {
          covered = end;
          found (slot & ~KINDS, slot & KINDS, user_data);
        }
    }
}
