#include "sandbox/sbx-world.h"

#include "core/cpt-iban.h"
#include "core/cpt-text.h"

#define FIRST_USER_NUMBER 112
#define FIRST_ORIGINATOR G_GUINT64_CONSTANT (6000000001)
#define FIRST_CARDHOLDER 686
#define FIRST_ACCOUNT G_GUINT64_CONSTANT (10000000112)
#define FICTION_PHONES 10000
#define N_FIRST_NAMES 12
#define N_LAST_NAMES 24
#define N_PLACES 8
#define N_VARIED 150 /* the first customers, among whom every status is common */
#define N_CALM 5000  /* as many as the sample has */
#define MARKUP 151   /* named with markup, far from the top of any list */

struct SbxWorld
{
  guint size;
  CptDate today;
  GPtrArray *people; /* by index, made when first asked for */
  GStringChunk *texts;
};

typedef struct
{
  const char *code;
  const char *first_names[2][N_FIRST_NAMES]; /* men, women */
  const char *last_names[N_LAST_NAMES];
  const char *streets[N_PLACES];
  const char *cities[N_PLACES][2];
} Country;

static const Country france = {
  "FR",
  { { "André", "Benoît", "François", "Jérôme", "Loïc", "Noël", "Raphaël", "Théo", "Karim", "Jean-Luc", "Paul",
      "Stéphane" },
    { "Amélie", "Anaïs", "Cécile", "Chloé", "Élodie", "Inès", "Léa", "Maëlle", "Marie-Ève", "Fatou", "Claire",
      "Zoé" } },
  { "Martin", "Lefèvre",    "Béranger", "Moreau", "Lemaître", "Girard",   "Rousseau",  "Côté",
    "Ménard", "Prévost",    "N'Diaye",  "Benali", "Le Goff",  "Fournier", "Chevalier", "Pétit",
    "Lebœuf", "Barthélémy", "Nguyen",   "Roux",   "Carré",    "Mercier",  "Hébert",    "Da Silva" },
  { "rue des Érables", "avenue de la République", "boulevard Saint-Michel", "allée des Châtaigniers",
    "rue de l'Église", "quai des Pêcheurs", "place du Marché", "chemin des Écoliers" },
  { { "75011", "Paris" },
    { "69003", "Lyon" },
    { "13006", "Marseille" },
    { "45000", "Orléans" },
    { "25000", "Besançon" },
    { "30000", "Nîmes" },
    { "42000", "Saint-Étienne" },
    { "01000", "Bourg-en-Bresse" } },
};

static const Country spain = {
  "ES",
  { { "Adrián", "Álvaro", "Andrés", "Iván", "Jesús", "Joaquín", "José", "Óscar", "Raúl", "Rubén", "Pablo",
      "Jordi" },
    { "Ángela", "Begoña", "Belén", "Carmen", "Lucía", "María", "Mónica", "Nuria", "Rocío", "Sofía",
      "Verónica", "Ainhoa" } },
  { "García",   "Fernández", "González",   "Rodríguez",  "López",   "Martínez", "Sánchez", "Pérez",
    "Gómez",    "Jiménez",   "Ibáñez",     "Núñez",      "Peña",    "Ordóñez",  "Díaz",    "Álvarez",
    "Argüello", "Castaño",   "Ruiz Marín", "de la Cruz", "Vázquez", "Serrano",  "Puig",    "Etxeberria" },
  { "Calle de Alcalá", "Avenida de Andalucía", "Paseo del Río", "Calle de la Montaña", "Plaza de España",
    "Calle Mayor", "Ronda de San Martín", "Camino de las Viñas" },
  { { "28009", "Madrid" },
    { "08013", "Barcelona" },
    { "29005", "Málaga" },
    { "15003", "A Coruña" },
    { "14002", "Córdoba" },
    { "26001", "Logroño" },
    { "48005", "Bilbao" },
    { "11001", "Cádiz" } },
};

#define OK SBX_STATUS_OK
#define ACCEPTED SBX_KYC_STATUS_ACCEPTED

static const struct
{
  const Country *country;
  gboolean is_woman;
  const char *first_name, *last_name;
  SbxStatus status;
  guint kyc;
  gint64 balance, debt;
  const char *company;
} known[SBX_N_KNOWN] = {
  [SBX_HELENE] = { &france, TRUE, "Hélène", "Durand", OK, ACCEPTED, 128450 },
  [SBX_INAKI] = { &spain, FALSE, "Iñaki", "Muñoz", OK, ACCEPTED, 86215 },
  [SBX_WORKSHOP] = { &france, FALSE, "Gaël", "Dupont", OK, ACCEPTED, 240000, 0, "Dupont & Fils" },
  [SBX_IN_DEBT] = { &france, TRUE, "Noémie", "Lefèvre", OK, ACCEPTED, 0, 4590 },
  [SBX_KYC_REFUSED] = { &spain, FALSE, "Ramón", "Peña", OK, SBX_KYC_STATUS_REFUSED },
  [SBX_BLOCKED] = { &france, FALSE, "Sébastien", "Roux", SBX_STATUS_BLOCKED, ACCEPTED, 31000 },
  [SBX_COMPANY] = { &france, TRUE, "Agnès", "Mercier", OK, ACCEPTED, 472380, 0,
                    "Boulangerie du Vieux Chêne" },
  [SBX_LONG_NAME] = { &spain, TRUE, "María de los Ángeles Inmaculada Concepción",
                      "Fernández de Córdoba y Álvarez de Toledo Sáenz de Santamaría", OK, ACCEPTED, 1999 },
  [SBX_KYC_PENDING] = { &france, TRUE, "Zoé", "N'Diaye", OK, SBX_KYC_STATUS_PENDING },
  [SBX_NO_BANK_ACCOUNT] = { &france, FALSE, "Loïc", "Le Goff", OK, ACCEPTED, 7500 },
  [SBX_WEALTHY] = { &spain, TRUE, "Begoña", "Ibáñez", OK, ACCEPTED, 12345678 },
  [SBX_AT_YEARLY_LIMIT] = { &france, FALSE, "Jérôme", "Prévost", OK, ACCEPTED, 90000 },
  [SBX_CLOSED] = { &france, FALSE, "André", "Carré", SBX_STATUS_CLOSED, ACCEPTED },
  [SBX_FROZEN] = { &spain, TRUE, "Lucía", "Ordóñez", SBX_STATUS_FROZEN, 8, 56000 },
};

guint
sbx_pick (guint seed, guint salt, guint bound)
{
  guint64 mixed = ((guint64) seed << 32 | salt) + G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);

  /* The SplitMix64 finaliser. */
  mixed = (mixed ^ mixed >> 30) * G_GUINT64_CONSTANT (0xbf58476d1ce4e5b9);
  mixed = (mixed ^ mixed >> 27) * G_GUINT64_CONSTANT (0x94d049bb133111eb);
  return (mixed ^ mixed >> 31) % bound;
}

char *
sbx_world_make_iban (guint64 number)
{
  g_autofree char *account = g_strdup_printf ("%011" G_GUINT64_FORMAT, number);

  return cpt_iban_from_rib (SBX_BANK_CODE, SBX_BRANCH_CODE, account);
}

/* @text: (transfer full) */
static const char *
keep (SbxWorld *self, char *text)
{
  g_autofree char *owned = text;

  return g_string_chunk_insert (self->texts, owned);
}

static const Country *
recall (SbxPerson *person)
{
  guint i = person->index;

  person->is_woman = known[i].is_woman;
  person->first_name = known[i].first_name;
  person->last_name = known[i].last_name;
  person->company = known[i].company;
  person->status = known[i].status;
  person->kyc = known[i].kyc;
  person->balance = known[i].balance;
  person->debt = known[i].debt;
  return known[i].country;
}

static const Country *
invent (SbxPerson *person)
{
  guint i = person->index;
  const Country *country = sbx_pick (i, 1, 3) == 0 ? &spain : &france;

  person->is_woman = sbx_pick (i, 2, 2);
  person->first_name = SBX_PICK (country->first_names[person->is_woman], i, 3);
  person->last_name = i == MARKUP ? "Morel & Fils <b>" : SBX_PICK (country->last_names, i, 4);
  person->status = i % 9 == 0 ? i / 9 % (SBX_STATUS_BLOCKED + 1) : OK;
  person->kyc = i % 5 == 0 ? i / 5 % SBX_N_KYC_STATUSES : ACCEPTED;
  if (person->kyc != ACCEPTED || person->status == SBX_STATUS_CLOSED)
    return country;
  if (i % 37 == 0)
    person->debt = 100 + sbx_pick (i, 5, 30000);
  else
    person->balance = sbx_pick (i, 5, 350000);
  return country;
}

/* Past the first customers, few need an agent, so that Today holds a morning's work. A larger world fills it.
 */
static void
calm (SbxPerson *person)
{
  if (person->index < N_VARIED || person->index >= N_CALM || person->index % 47 == 0)
    return;
  person->debt = 0;
  if (person->kyc != ACCEPTED)
    person->kyc = person->index % 2 == 0 ? ACCEPTED : SBX_KYC_STATUS_INCOMPLETE;
}

static void
identify (SbxWorld *self, SbxPerson *person)
{
  guint i = person->index, number = FIRST_USER_NUMBER + i;
  g_autofree char *first = cpt_text_key (person->first_name);
  g_autofree char *last = cpt_text_key (person->last_name);

  person->user_id = keep (self, g_strdup_printf ("%.1s%.3s%05u", first, last, number));
  person->originator = keep (self, g_strdup_printf ("%" G_GUINT64_FORMAT, FIRST_ORIGINATOR + i));
  person->cardholder_id = keep (self, g_strdup_printf ("%u", FIRST_CARDHOLDER + i));
  person->name = keep (self, g_strjoin (" ", person->first_name, person->last_name, NULL));
  person->legal_name = person->company != NULL ? person->company : person->name;
  person->alias = keep (self, i < SBX_N_KNOWN ? g_strdup_printf ("%.11s.%.14s", first, last)
                                              : g_strdup_printf ("%.11s.%.14s%u", first, last, number));
  person->email = keep (self, g_strconcat (person->alias, "@example.org", NULL));
  person->account_number = keep (self, g_strdup_printf ("%" G_GUINT64_FORMAT, FIRST_ACCOUNT + i));
  person->iban = keep (self, sbx_world_make_iban (FIRST_ACCOUNT + i));
}

static void
settle (SbxWorld *self, SbxPerson *person, const Country *country)
{
  guint i = person->index, house = 1 + sbx_pick (i, 6, 120), city = sbx_pick (i, 7, N_PLACES);
  const char *street = SBX_PICK (country->streets, i, 8);

  person->country = country->code;
  person->zip_code = country->cities[city][0];
  person->city = country->cities[city][1];
  person->birth_city = SBX_PICK (country->cities, i, 9)[1];
  person->birth_date =
      cpt_date_make (1950 + sbx_pick (i, 10, 52), 1 + sbx_pick (i, 11, 12), 1 + sbx_pick (i, 12, 28));
  person->joined =
      cpt_date_add_days (self->today, -(int) (sbx_pick (i, 13, 900) + (i < SBX_N_KNOWN ? 400 : 1)));
  if (country == &spain)
    {
      person->street = keep (self, g_strdup_printf ("%s, %u", street, house));
      person->phone = person->e164 = keep (self, g_strdup_printf ("+346000%05u", i));
      return;
    }
  person->street = keep (self, g_strdup_printf ("%u %s", house, street));
  /* Numbers that start with 06 39 98 are set aside for fiction. */
  person->phone = keep (self, g_strdup_printf ("06399%u%04u", 8 - i / FICTION_PHONES, i % FICTION_PHONES));
  person->e164 = keep (self, g_strconcat ("+33", person->phone + 1, NULL));
}

const SbxPerson *
sbx_world_get (SbxWorld *self, guint index)
{
  SbxPerson *person;

  if (index >= self->people->len)
    g_ptr_array_set_size (self->people, index + 1);
  if (self->people->pdata[index] != NULL)
    return self->people->pdata[index];
  person = self->people->pdata[index] = g_new0 (SbxPerson, 1);
  person->index = index;
  settle (self, person, index < SBX_N_KNOWN ? recall (person) : invent (person));
  calm (person);
  identify (self, person);
  return person;
}

const SbxPerson *
sbx_world_find (SbxWorld *self, const char *id)
{
  const guint64 firsts[] = { FIRST_USER_NUMBER, FIRST_ORIGINATOR, FIRST_CARDHOLDER };
  guint64 number = id != NULL ? g_ascii_strtoull (id + strcspn (id, "0123456789"), NULL, 10) : 0;

  for (guint i = 0; i < G_N_ELEMENTS (firsts); i++)
    if (number >= firsts[i] && number - firsts[i] < MAX (self->size, SBX_N_KNOWN))
      {
        const SbxPerson *person = sbx_world_get (self, number - firsts[i]);
        const char *const ids[] = { person->user_id, person->originator, person->cardholder_id };

        if (g_strcmp0 (id, ids[i]) == 0)
          return person;
      }
  return NULL;
}

SbxWorld *
sbx_world_new (guint size, CptDate today)
{
  SbxWorld *self = g_new0 (SbxWorld, 1);

  self->size = size;
  self->today = today;
  self->people = g_ptr_array_new_with_free_func (g_free);
  self->texts = g_string_chunk_new (1 << 16);
  return self;
}

void
sbx_world_free (SbxWorld *self)
{
  g_ptr_array_unref (self->people);
  g_string_chunk_free (self->texts);
  g_free (self);
}

guint
sbx_world_size (SbxWorld *self)
{
  return self->size;
}

CptDate
sbx_world_today (SbxWorld *self)
{
  return self->today;
}
