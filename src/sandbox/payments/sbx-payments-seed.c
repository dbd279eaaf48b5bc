#include "sandbox/payments/sbx-payments-private.h"

#define SETTLED SBX_PAYMENT_SETTLED
#define FIRST_HOUR 9
#define SETTLEMENT_MS 4000

const SbxSeededPayment sbx_seeded_payments[] = {
  { SBX_HELENE, SBX_INAKI, 4250, 3, SETTLED, SBX_TRACE_REFERENCED, "🍽", "Dîner de samedi" },
  { SBX_HELENE, SBX_COMPANY, 1999, 5, SETTLED, SBX_TRACE_REFERENCED, "🎂", "Gâteau d'anniversaire" },
  { SBX_INAKI, SBX_HELENE, 30000, 6, SETTLED, SBX_TRACE_REFERENCED, "🏠", "Mi parte del alquiler" },
  { SBX_HELENE, SBX_LONG_NAME, 6420, 9, SETTLED, SBX_TRACE_PLAIN, "🎭", "Places de théâtre" },
  { SBX_INAKI, SBX_WORKSHOP, 5110, 4, SETTLED, SBX_TRACE_PLAIN, "🔧", "Reparación urgente y piezas" },
  /* Twins: nothing tells which movement is whose. */
  { SBX_INAKI, SBX_WEALTHY, 2500, 11, SETTLED, SBX_TRACE_PLAIN, "🎸", "Clase de guitarra" },
  { SBX_INAKI, SBX_WEALTHY, 2500, 11, SETTLED, SBX_TRACE_PLAIN, "🎸", "Clase de guitarra" },
  { SBX_HELENE, SBX_NO_BANK_ACCOUNT, 8735, 16, SETTLED, SBX_TRACE_NEAR_MISS, "🚆", "Billets de train" },
  { SBX_HELENE, SBX_AT_YEARLY_LIMIT, 12000, 12, SETTLED, SBX_TRACE_DELETED, "🎁", "Cadeau commun" },
  { SBX_HELENE, SBX_INAKI, 1575, 7, SETTLED, SBX_TRACE_NONE, "🚕", "Taxi" },
  { SBX_HELENE, SBX_CLOSED, 7500, 2, SBX_PAYMENT_FAILED, SBX_TRACE_NONE, "📚", "Livres d'occasion" },
  { SBX_IN_DEBT, SBX_HELENE, 9000, 4, SBX_PAYMENT_FAILED, SBX_TRACE_NONE, NULL, "Remboursement" },
  { SBX_INAKI, SBX_COMPANY, 480, 8, SBX_PAYMENT_REJECTED, SBX_TRACE_NONE, "🥐", NULL },
  { SBX_COMPANY, SBX_WORKSHOP, 21600, 10, SBX_PAYMENT_CANCELED, SBX_TRACE_NONE, NULL, "Acompte sur devis" },
  { SBX_LONG_NAME, SBX_INAKI, 1200, 14, SBX_PAYMENT_EXPIRED, SBX_TRACE_NONE, "☕", "Desayuno" },
  { SBX_HELENE, SBX_WORKSHOP, 14990, 0, SBX_PAYMENT_INITIAL, SBX_TRACE_NONE, "🔧",
    "Dépannage de la chaudière" },
  { SBX_INAKI, SBX_HELENE, 1850, 0, SBX_PAYMENT_APPROVED, SBX_TRACE_NONE, "🎬", "Entradas de cine" },
  { SBX_COMPANY, SBX_HELENE, 3260, 0, SBX_PAYMENT_ACCEPTED, SBX_TRACE_NONE, NULL, "Commande annulée" },
  { 0 },
};

static const struct
{
  const char *id;
  const char *origin;
  guint asker;
  int cents;
  const char *message;
} money_requests[] = {
  { "5a4db0c5-0000-4000-9000-000000000001", "P2POpenRequest", SBX_COMPANY, 1250, "Panier du dimanche" },
  { "5a4db0c5-0000-4000-9000-000000000002", "P2PRequest", SBX_INAKI, 3600, "Tu parte de la cena" },
  { "5a4db0c5-0000-4000-9000-000000000003", "P2PRequest", SBX_HELENE, 5800, "Essence et péage" },
};

char *
sbx_seeded_payment_id (const SbxSeededPayment *payment)
{
  return g_strdup_printf ("5a4db0c5-0000-4000-8000-%012d", (int) (payment - sbx_seeded_payments) + 1);
}

static gint64
time_of (SbxSandbox *sandbox, const SbxSeededPayment *seed)
{
  CptDate day = cpt_date_add_days (sbx_world_today (sandbox->world), -seed->days_ago);
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autoptr (GDateTime) time =
      g_date_time_new (paris, cpt_date_year (day), cpt_date_month (day), cpt_date_day (day),
                       FIRST_HOUR + (seed - sbx_seeded_payments) % 12, seed->cents % 60, 0);

  return seed->days_ago == 0 ? sbx_now () - SETTLEMENT_MS : g_date_time_to_unix (time) * 1000;
}

void
sbx_payments_seed (SbxSandbox *sandbox)
{
  for (const SbxSeededPayment *seed = sbx_seeded_payments; seed->cents != 0; seed++)
    {
      const SbxPerson *payer = sbx_world_get (sandbox->world, seed->payer);
      gint64 time = time_of (sandbox, seed);
      g_autofree char *id = sbx_seeded_payment_id (seed);
      g_autoptr (JsonNode) terms =
          sbx_json ("{'cents':%l,'title':%s,'message':%s,'creditor':%J}", seed->cents, seed->title,
                    seed->message, sbx_creditor_new (sbx_world_get (sandbox->world, seed->payee)));
      g_autoptr (JsonNode) payment = sbx_payment_new (id, payer->originator, payer->iban, terms, time);

      sbx_payment_move (sandbox, payment, seed->status, time + SETTLEMENT_MS);
    }
  for (guint i = 0; i < G_N_ELEMENTS (money_requests); i++)
    {
      g_autoptr (JsonNode) terms =
          sbx_json ("{'id':%s,'origin':%s,'cents':%d,'message':%s,'creditor':%J}", money_requests[i].id,
                    money_requests[i].origin, money_requests[i].cents, money_requests[i].message,
                    sbx_creditor_new (sbx_world_get (sandbox->world, money_requests[i].asker)));

      sbx_store_put (sandbox->store, SBX_MONEY_REQUESTS, money_requests[i].id, terms);
    }
}

JsonNode *
sbx_payments_open_request (SbxSandbox *sandbox)
{
  return sbx_store_get (sandbox->store, SBX_MONEY_REQUESTS, money_requests[0].id);
}

void
sbx_payments_list_seeded (SbxRequest *request)
{
  g_autoptr (JsonNode) list = cpt_json_new_array ();

  for (const SbxSeededPayment *seed = sbx_seeded_payments; seed->cents != 0; seed++)
    cpt_json_add (list, sbx_json ("{'id':%S,'originator':%s,'status':%s}", sbx_seeded_payment_id (seed),
                                  sbx_world_get (request->sandbox->world, seed->payer)->originator,
                                  sbx_payment_status_name (seed->status)));
  sbx_reply_json (request, SOUP_STATUS_OK, list);
}
