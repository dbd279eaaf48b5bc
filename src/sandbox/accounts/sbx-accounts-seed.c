/* The first customers each have a billing account. The well-known ones also have a financial account,
 * and a party account or, for a company, a settlement account. */

#include "sandbox/accounts/sbx-accounts-private.h"

#define MAX_CUSTOMERS 240

typedef struct
{
  SbxStore *store;
  CptDate today;
  JsonNode *cycles, *formats, *media; /* arrays of references */
} Seed;

static char *
make_time (CptDate day)
{
  g_autofree char *iso = cpt_date_to_iso (day);
  g_autoptr (GDateTime) midnight = cpt_instant_from_iso (iso);

  return cpt_instant_to_iso (midnight);
}

static JsonNode *
since (CptDate day)
{
  return sbx_json ("{'startDateTime':%S}", make_time (day));
}

static JsonNode *
euros (gint64 cents)
{
  return sbx_json ("{'unit':'EUR','value':%J}", sbx_json_amount (cents, "EUR"));
}

/* @document: (transfer full). Returns: (transfer full): a reference to it. */
static JsonNode *
keep (Seed *seed, const char *collection, JsonNode *document)
{
  g_autoptr (JsonNode) kept = document;

  sbx_accounts_insert (seed->store, collection, kept);
  return sbx_json ("{'id':%j,'href':%j,'name':%j}", sbx_json_get (kept, "id"), sbx_json_get (kept, "href"),
                   sbx_json_get (kept, "name"));
}

static void
seed_settings (Seed *seed)
{
  static const struct
  {
    const char *name, *frequency, *period;
    int shift, due;
  } cycles[] = {
    { "Mensuel, le 1er", "monthly", "month", 0, 14 },
    { "Mensual, el día 15", "monthly", "month", 14, 44 },
    { "Trimestriel", "quarterly", "quarter", 4, 34 },
    { "Semanal", "weekly", "week", 0, 4 },
  };
  static const char *const formats[][2] = {
    { "Facture simple", "Un total par service" },
    { "Facture détaillée", "Une ligne par opération" },
    { "Factura con desglose de IVA", "Base y cuota por tipo impositivo" },
  };
  static const char *const media[][2] = {
    { "E-mail", "PDF en pièce jointe" },
    { "Courrier", "Envoi postal au contact principal" },
    { "Área de cliente", "Descarga desde la web" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cycles); i++)
    cpt_json_add (
        seed->cycles,
        keep (seed, "billingCycleSpecification",
              sbx_json (
                  "{'name':%s,'frequency':%s,'billingPeriod':%s,'billingDateShift':%d,'mailingDateOffset':%d,"
                  "'paymentDueDateOffset':%d,'validFor':%J}",
                  cycles[i].name, cycles[i].frequency, cycles[i].period, cycles[i].shift, cycles[i].shift + 2,
                  cycles[i].due, since (cpt_date_add_months (seed->today, -36)))));
  for (guint i = 0; i < G_N_ELEMENTS (formats); i++)
    cpt_json_add (
        seed->formats,
        keep (seed, "billFormat", sbx_json ("{'name':%s,'description':%s}", formats[i][0], formats[i][1])));
  for (guint i = 0; i < G_N_ELEMENTS (media); i++)
    cpt_json_add (seed->media, keep (seed, "billPresentationMedia",
                                     sbx_json ("{'name':%s,'description':%s}", media[i][0], media[i][1])));
}

static const char *
get_state (const SbxPerson *person)
{
  switch (person->status)
    {
    case SBX_STATUS_CLOSED:
      return "Closed";
    case SBX_STATUS_CLOSING:
      return "pending Closed";
    case SBX_STATUS_BLOCKED:
    case SBX_STATUS_FROZEN:
      return "Suspended";
    case SBX_STATUS_UNCONFIRMED:
      return "Defined";
    default:
      return person->index == SBX_KYC_PENDING ? "pending Update" : "Active";
    }
}

static JsonNode *
make_contact (const SbxPerson *person)
{
  return sbx_json (
      "{'contactName':%s,'contactType':'primary','validFor':%J,'contactMedium':["
      "{'type':'Email','preferred':true,'characteristic':{'emailAddress':%s}},"
      "{'type':'TelephoneNumber','characteristic':{'type':'mobile','phoneNumber':%s}},"
      "{'type':'PostalAddress','characteristic':{'street1':%s,'postCode':%s,'city':%s,'country':%s}}]}",
      person->name, since (person->joined), person->email, person->e164, person->street, person->zip_code,
      person->city, person->country);
}

static JsonNode *
make_account (const Seed *seed, const SbxPerson *person, const char *french, const char *spanish)
{
  return sbx_json (
      "{'name':%S,'state':%s,'type':%s,'lastModified':%S,'creditLimit':%J,"
      "'relatedParty':[{'id':%s,'name':%s,'role':'owner','@referredType':%s}],'contact':[%J],"
      "'accountBalance':[{'type':'ReceivableBalance','amount':%J,'validFor':%J}]}",
      g_strjoin (" ", g_str_equal (person->country, "ES") ? spanish : french,
                 person->company != NULL ? person->company : person->last_name, NULL),
      get_state (person), person->company != NULL ? "Business" : "Individual",
      make_time (cpt_date_add_days (seed->today, -1 - (int) sbx_pick (person->index, 1, 20))),
      euros ((gint64) (1 + sbx_pick (person->index, 2, 20)) * 25000), person->user_id, person->legal_name,
      person->company != NULL ? "Organization" : "Individual", make_contact (person),
      euros (ABS (person->debt)),
      since (person->debt != 0
                 ? MAX (person->joined,
                        cpt_date_add_days (seed->today, -15 - (int) sbx_pick (person->index, 3, 90)))
                 : person->joined));
}

static JsonNode *
pick (JsonNode *references, const SbxPerson *person)
{
  return cpt_json_get_item (references, person->index % cpt_json_get_length (references));
}

static JsonNode *
make_billed_account (const Seed *seed, const SbxPerson *person, const char *french, const char *spanish)
{
  JsonNode *account = make_account (seed, person, french, spanish);
  g_autoptr (JsonNode) method =
      sbx_json ("{'id':%S,'name':%s}", g_strconcat ("SDD-", person->account_number, NULL),
                g_str_equal (person->country, "ES") ? "Adeudo SEPA" : "Prélèvement SEPA");

  cpt_json_set_string (account, "paymentStatus",
                       person->debt != 0        ? "In arrears"
                       : person->index % 4 == 1 ? "Due"
                                                : "Paid");
  cpt_json_set (account, "defaultPaymentMethod", cpt_json_copy (method));
  cpt_json_set (account, "billStructure",
                sbx_json ("{'cycleSpecification':%j,'format':%j,'presentationMedia':[%j]}",
                          pick (seed->cycles, person), pick (seed->formats, person),
                          pick (seed->media, person)));
  if (person->debt != 0)
    cpt_json_set (
        account, "paymentPlan",
        sbx_json ("[{'status':'Effective','type':'regular','numberOfPayments':3,'priority':1,"
                  "'paymentFrequency':'monthly','totalAmount':%J,'paymentMethod':%j,'validFor':%J}]",
                  euros (ABS (person->debt)), method, since (cpt_date_add_days (seed->today, -12))));
  if (person->company != NULL)
    cpt_json_set (
        account, "taxExemption",
        sbx_json ("[{'certificateNumber':%S,'issuingJurisdiction':%s,'reason':'Export','validFor':%J}]",
                  g_strdup_printf ("EX-%05u", person->index), person->city, since (person->joined)));
  return account;
}

static void
seed_customer (Seed *seed, const SbxPerson *person)
{
  g_autoptr (JsonNode) billing = make_billed_account (seed, person, "Facturation", "Facturación");

  if (person->index < SBX_N_KNOWN)
    {
      JsonNode *other =
          person->company != NULL
              ? keep (seed, "settlementAccount",
                      make_billed_account (seed, person, "Règlements", "Liquidaciones"))
              : keep (seed, "partyAccount", make_billed_account (seed, person, "Foyer", "Hogar"));

      cpt_json_set (
          billing, "financialAccount",
          keep (seed, "financialAccount", make_account (seed, person, "Encours", "Cuenta a cobrar")));
      cpt_json_set (billing, "accountRelationship",
                    sbx_json ("[{'relationshipType':'belongs to','account':%J,'validFor':%J}]", other,
                              since (person->joined)));
    }
  sbx_accounts_insert (seed->store, "billingAccount", billing);
}

void
sbx_accounts_seed (SbxSandbox *sandbox)
{
  g_autoptr (JsonNode) cycles = cpt_json_new_array ();
  g_autoptr (JsonNode) formats = cpt_json_new_array ();
  g_autoptr (JsonNode) media = cpt_json_new_array ();
  Seed seed = { sandbox->store, sbx_world_today (sandbox->world), cycles, formats, media };

  seed_settings (&seed);
  for (guint i = 0; i < CLAMP (sbx_world_size (sandbox->world), SBX_N_KNOWN, MAX_CUSTOMERS); i++)
    seed_customer (&seed, sbx_world_get (sandbox->world, i));
}
