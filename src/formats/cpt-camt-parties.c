/* Tells which party of a camt transaction is the other one. On a return, the standard has the parties keep
 * the roles of the first payment, but many banks swap them. */

#include <string.h>

#include "core/cpt-text.h"
#include "formats/cpt-camt-private.h"

/* Shorter words are legal forms, titles and particles. */
#define SHORTEST_TELLING_WORD 4
#define MAX_NAME_WORDS 32

typedef enum
{
  STRANGER, /* has another account, or nothing of the owner's name */
  UNKNOWN,
  ALIKE, /* the owner spelled another way, or a relative */
  HOLDER,
} Likeness;

static GStrv
split_name (const char *name)
{
  g_autofree char *folded = cpt_text_fold (name);

  return g_strsplit_set (folded, " -.,'/", MAX_NAME_WORDS);
}

void
cpt_camt_holder_read (CptCamtHolder *self, JsonNode *account)
{
  const char *owner = cpt_camt_get_text (account, "Ownr/Nm");

  cpt_camt_holder_clear (self);
  self->account = cpt_text_key (cpt_camt_get_text (account, CPT_CAMT_ACCOUNT_NUMBER));
  self->name = cpt_text_key (cpt_camt_get_text (account, "Ownr/Nm|Nm"));
  self->owner_words = *owner != '\0' ? split_name (owner) : NULL;
}

void
cpt_camt_holder_clear (CptCamtHolder *self)
{
  g_clear_pointer (&self->account, g_free);
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->owner_words, g_strfreev);
}

/* One of the two may be an IBAN, and the other the national number inside it. */
static gboolean
is_same_account (const char *a, const char *b)
{
  const char *shorter = strlen (a) < strlen (b) ? a : b, *longer = shorter == a ? b : a;

  return g_str_equal (a, b) || (strlen (shorter) >= 10 && strlen (longer) <= 34 &&
                                g_ascii_isalpha (*longer) && strstr (longer, shorter) != NULL);
}

static gboolean
is_holder (const CptCamtHolder *holder, const CptCamtParty *party)
{
  if (holder->account == NULL)
    return FALSE;

  g_autofree char *name = *holder->name != '\0' ? cpt_text_key (party->name) : NULL;
  g_autofree char *account = *party->account != '\0' ? cpt_text_key (party->account) : NULL;
  return (name != NULL && g_str_equal (name, holder->name)) ||
         (account != NULL && is_same_account (account, holder->account));
}

static Likeness
compare_to_holder (const CptCamtHolder *holder, const CptCamtParty *party)
{
  if (is_holder (holder, party))
    return HOLDER;
  if (*party->account != '\0')
    return STRANGER;
  if (holder->owner_words == NULL || *party->name == '\0')
    return UNKNOWN;

  g_auto (GStrv) words = split_name (party->name);
  for (guint i = 0; words[i] != NULL; i++)
    if (strlen (words[i]) >= SHORTEST_TELLING_WORD &&
        g_strv_contains ((const char *const *) holder->owner_words, words[i]))
      return ALIKE;
  return STRANGER;
}

static gboolean
is_given (const CptCamtParty *party)
{
  return *party->name != '\0' || *party->account != '\0';
}

const CptCamtParty *
cpt_camt_choose_counterparty (const CptCamtHolder *holder, const CptCamtParty *facing,
                              const CptCamtParty *own, gboolean is_return)
{
  static const CptCamtParty nobody = { "", "" };

  if (!is_return && is_given (facing) && !is_holder (holder, facing))
    return facing;

  Likeness of_facing = compare_to_holder (holder, facing), of_own = compare_to_holder (holder, own);
  if (!is_return)
    return of_own == STRANGER || (of_own == UNKNOWN && of_facing == HOLDER) ? own : &nobody;
  if (of_own == HOLDER)
    return of_facing != HOLDER ? facing : &nobody;
  if (!is_given (own))
    return of_facing < ALIKE ? facing : &nobody;
  if (!is_given (facing))
    return of_own < ALIKE ? own : &nobody;
  return of_facing < of_own ? facing : own;
}
