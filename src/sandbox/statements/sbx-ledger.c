#include "sandbox/statements/sbx-ledger.h"

#include "sandbox/payments/sbx-payments.h"

#define FIRST_ID 100001
#define N_WEEKLY 5
#define N_DAILY_LIFE 7
#define GAP_WEEK 2
#define UNBALANCED_WEEK 1
#define DELETION_WEEK 1
#define RECEPTION_HOUR 22

/* The first N_WEEKLY have statements; each of the others has one that did not arrive. */
static const SbxBankAccount accounts[] = {
  { SBX_HELENE, "00000000000034", "HÉLÈNE DURAND", "COMPTE COURANT", SBX_LOGIN },
  { SBX_INAKI, "00000000000042", "IÑAKI MUÑOZ", "CUENTA CORRIENTE", SBX_LOGIN },
  { SBX_COMPANY, "00000000000018", "BOULANGERIE DU VIEUX CHÊNE", "COMPTE PROFESSIONNEL", SBX_LOGIN },
  { SBX_WORKSHOP, "00000000000026", "DUPONT & FILS", "COMPTE ATELIER", SBX_CHILD_LOGIN },
  { SBX_WEALTHY, "00000000000059", "ESTUDIO IBÁÑEZ", "CUENTA DE PRUEBA", SBX_CHILD_LOGIN, TRUE },
  { SBX_AT_YEARLY_LIMIT, "00000000000067", "JÉRÔME PRÉVOST", "COMPTE COURANT", SBX_LOGIN },
  { SBX_BLOCKED, "00000000000075", "SÉBASTIEN ROUX", "COMPTE COURANT", SBX_LOGIN, FALSE,
    "La banque a refusé les identifiants de connexion." },
  { SBX_FROZEN, "00000000000083", "LUCÍA ORDÓÑEZ", "CUENTA CORRIENTE", SBX_LOGIN, FALSE,
    "Le site de la banque ne répond pas." },
};

static const struct
{
  int most; /* cents; an amount is at least half of it */
  const char *code, *label, *party, *remittance;
} habits[] = {
  { -9000, "11", "CB ÉPICERIE DES HALLES" },
  { -2400, "11", "CB LIBRERÍA DEL RÍO" },
  { -6500, "11", "CB STATION DU PÉAGE" },
  { -8000, "29", "RETRAIT DAB PLACE DU MARCHÉ" },
  { -11000, "B1", "PRLV SEPA ÉNERGIE DU RHÔNE", "Énergie du Rhône", "Échéance électricité" },
  { -3900, "B1", "PRLV SEPA TÉLÉCOM AZUR", "Télécom Azur", "Abonnement téléphone et fibre" },
  { -32000, "06", "VIR SEPA RÉGIE SAINT-ÉLOI", "Régie Saint-Éloi", "Loyer et charges" },
  { -15000, "01", "CHÈQUE" },
  { -700, "62", "FRAIS DE TENUE DE COMPTE" },
  { 26000, "05", "VIR SEPA ATELIERS PEÑA", "Ateliers Peña", "Règlement de facture" },
  { 7000, "05", "VIR SEPA MUTUELLE DU LÉMAN", "Mutuelle du Léman", "Remboursement de soins" },
  { 18000, "02", "REMISE DE CHÈQUES" },
};

static CptDate
last_day (SbxSandbox *sandbox, guint week)
{
  return cpt_date_add_days (sbx_world_today (sandbox->world), -1 - 7 * (int) week);
}

static SbxStatement
make_statement (SbxSandbox *sandbox, GTimeZone *paris, guint number, guint account, guint week)
{
  CptDate end = last_day (sandbox, week);
  g_autoptr (GDateTime) received = g_date_time_new (paris, cpt_date_year (end), cpt_date_month (end),
                                                    cpt_date_day (end), RECEPTION_HOUR, 5 * account, 0);

  return (SbxStatement){
    FIRST_ID + number,
    accounts[account].error != NULL ? SBX_STATEMENT_ERROR : SBX_STATEMENT_SUCCESS,
    &accounts[account],
    sbx_world_get (sandbox->world, accounts[account].owner),
    week,
    cpt_date_add_days (end, -6),
    end,
    g_date_time_to_unix (received) * 1000,
  };
}

GArray *
sbx_ledger_list (SbxSandbox *sandbox)
{
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  guint count = cpt_json_get_int (sandbox->settings, "statements", 0);
  GArray *list = g_array_new (FALSE, FALSE, sizeof (SbxStatement));

  for (guint i = 0; i < count + G_N_ELEMENTS (accounts) - N_WEEKLY; i++)
    {
      guint account = i < count ? i % N_WEEKLY : N_WEEKLY + i - count, week = i < count ? i / N_WEEKLY : 0;
      SbxStatement statement = make_statement (
          sandbox, paris, i, account, week + (accounts[account].owner == SBX_WORKSHOP && week >= GAP_WEEK));

      if (account == N_WEEKLY && !sbx_store_has (sandbox->store, "statements", "delivered"))
        statement.state = SBX_STATEMENT_PENDING;
      g_array_append_val (list, statement);
    }
  return list;
}

gboolean
sbx_ledger_find (SbxSandbox *sandbox, gint64 id, SbxStatement *statement)
{
  g_autoptr (GArray) list = sbx_ledger_list (sandbox);

  if (id < FIRST_ID || id - FIRST_ID >= list->len)
    return FALSE;
  *statement = g_array_index (list, SbxStatement, id - FIRST_ID);
  return TRUE;
}

void
sbx_ledger_deliver (SbxSandbox *sandbox)
{
  g_autoptr (JsonNode) done = cpt_json_new_boolean (TRUE);

  sbx_store_put (sandbox->store, "statements", "delivered", done);
}

static void
add_daily_life (GArray *movements, guint owner, guint week, CptDate end)
{
  for (guint i = 0; i < N_DAILY_LIFE; i++)
    {
      guint seed = (week * SBX_N_KNOWN + owner) * N_DAILY_LIFE + i,
            habit = sbx_pick (seed, 30, G_N_ELEMENTS (habits));
      SbxMovement movement = {
        .day = cpt_date_add_days (end, -(int) sbx_pick (seed, 31, 7)),
        .cents = habits[habit].most * (gint64) (500 + sbx_pick (seed, 32, 500)) / 1000,
        .code = habits[habit].code,
        .label = habits[habit].label,
        .party = habits[habit].party,
        .remittance = habits[habit].remittance,
        .is_deleted = i == 0 && owner == SBX_COMPANY && week == DELETION_WEEK,
        .is_omitted = i == 0 && owner == SBX_WEALTHY && week == UNBALANCED_WEEK,
      };

      if (movement.party != NULL)
        g_snprintf (movement.reference, sizeof movement.reference, "E2E%09u",
                    sbx_pick (seed, 33, 1000000000));
      g_array_append_val (movements, movement);
    }
}

/* The bank deletes one of the two, and nothing says which. */
static void
add_double_charge (GArray *movements, CptDate day)
{
  SbxMovement charge = { .day = day, .cents = -1480, .code = "11", .label = "CB CAFÉ DE LA GARE" };

  g_array_append_val (movements, charge);
  charge.is_deleted = TRUE;
  g_array_append_val (movements, charge);
}

static void
add_payment (SbxSandbox *sandbox, GArray *movements, const SbxSeededPayment *payment, gboolean is_sent,
             CptDate day)
{
  g_autofree char *id = sbx_seeded_payment_id (payment);
  g_autofree char *reference = sbx_payment_psp_reference (id);
  const SbxPerson *other = sbx_world_get (sandbox->world, is_sent ? payment->payee : payment->payer);
  SbxMovement movement = {
    .day = day,
    .cents = is_sent ? -payment->cents - (payment->trace == SBX_TRACE_NEAR_MISS) : payment->cents,
    .code = is_sent ? "C1" : "C2",
    .label = is_sent ? "VIR INST WERO ÉMIS" : "VIR INST WERO REÇU",
    .party = other->legal_name,
    .remittance = payment->message,
    .is_deleted = is_sent && payment->trace == SBX_TRACE_DELETED,
  };

  if (payment->trace == SBX_TRACE_REFERENCED || payment->trace == SBX_TRACE_DELETED)
    g_strlcpy (movement.reference, reference, sizeof movement.reference);
  g_array_append_val (movements, movement);
}

static int
compare_days (gconstpointer a, gconstpointer b)
{
  return (int) ((const SbxMovement *) a)->day - (int) ((const SbxMovement *) b)->day;
}

static GArray *
list_week (SbxSandbox *sandbox, guint owner, guint week)
{
  GArray *movements = g_array_new (FALSE, FALSE, sizeof (SbxMovement));
  CptDate end = last_day (sandbox, week);

  add_daily_life (movements, owner, week, end);
  if (owner == SBX_HELENE && week == DELETION_WEEK)
    add_double_charge (movements, cpt_date_add_days (end, -2));
  for (const SbxSeededPayment *payment = sbx_seeded_payments; payment->cents != 0; payment++)
    if (payment->trace != SBX_TRACE_NONE && (payment->payer == owner || payment->payee == owner) &&
        (guint) (payment->days_ago - 1) / 7 == week)
      add_payment (sandbox, movements, payment, payment->payer == owner,
                   cpt_date_add_days (sbx_world_today (sandbox->world), -payment->days_ago));
  g_array_sort (movements, compare_days);
  for (guint i = 0; i < movements->len; i++)
    g_array_index (movements, SbxMovement, i).id = 7000000 + (week * SBX_N_KNOWN + owner) * 100 + i;
  return movements;
}

GArray *
sbx_statement_get_movements (SbxSandbox *sandbox, const SbxStatement *statement)
{
  GArray *movements = list_week (sandbox, statement->owner->index, statement->week);

  for (guint i = movements->len; i-- > 0;)
    if (g_array_index (movements, SbxMovement, i).is_omitted)
      g_array_remove_index (movements, i);
  return movements;
}

GArray *
sbx_statement_get_deleted (SbxSandbox *sandbox, const SbxStatement *statement)
{
  GArray *movements = list_week (sandbox, statement->owner->index, statement->week + 1);

  for (guint i = movements->len; i-- > 0;)
    if (!g_array_index (movements, SbxMovement, i).is_deleted)
      g_array_remove_index (movements, i);
  return movements;
}

/* Worked back from the customer's balance, so that each statement opens as the one before closed. */
void
sbx_statement_get_balances (SbxSandbox *sandbox, const SbxStatement *statement, gint64 *opening,
                            gint64 *closing)
{
  *opening = statement->owner->balance;
  for (guint week = 0; week <= statement->week; week++)
    {
      g_autoptr (GArray) movements = list_week (sandbox, statement->owner->index, week);

      *closing = *opening;
      for (guint i = 0; i < movements->len; i++)
        *opening -= g_array_index (movements, SbxMovement, i).cents;
    }
}
