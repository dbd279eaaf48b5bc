/* The invented holders and users. */

#include "sandbox/cardholders/sbx-cardholders-private.h"

#define HOLDERS "cardholders"
#define USERS "cardholder-users"
#define DAY (24 * 3600)
#define LAUNDRY 3 /* among the merchants */

const SbxIssuer sbx_ch_issuers[SBX_CH_N_ISSUERS] = {
  { "1", "Campus Lumière", "en_US", "America/New_York", 0x1C71D8 },
  { "2", "Colegio Valle Añil", "es_MX", "America/Mexico_City", 0xC64600 },
  { "3", "Harbor & Pine Dining", "en_US", "America/Los_Angeles", 0x26A269 },
};

static const struct
{
  const char *name, *type, *currency, *numeric, *access;
  gint64 opening, usual; /* the first credit, and the size of a purchase */
} plans[] = {
  { "Campus Cash", "POINT", "USD", "840", "FULL", 60000, 1400 },
  { "Monedero México", "POINT", "MXN", "484", "FULL", 400000, 9000 },
  { "Meal Plan", "UNIT", "XXX", "999", "FULL", 120, 2 },
  { "Loyalty", "POINT", "XXX", "999", "VIEW", 2500, 40 },
  { "Book Grant", "POINT", "USD", "840", "VIEW", 90000, 2200 },
};

static char *
make_day (SbxSandbox *sandbox, int days)
{
  return cpt_date_to_iso (cpt_date_add_days (sbx_world_today (sandbox->world), days));
}

char *
sbx_ch_next_id (SbxSandbox *sandbox)
{
  return g_strdup_printf ("%" G_GINT64_FORMAT, 5000 + sbx_store_next (sandbox->store, "cardholders-ids"));
}

JsonNode *
sbx_ch_post_entry (JsonNode *holder, JsonNode *account, const char *type, gint64 minor, gint64 seconds)
{
  JsonNode *entries = sbx_json_get (holder, "entries");
  g_autofree char *at = sbx_format_utc (seconds * 1000);
  JsonNode *entry = sbx_json ("{'id':%S,'at':%s,'type':%s,'settledAt':%s,'account':%j,'minor':%l}",
                              g_strdup_printf ("%s%05u", sbx_json_get_string (holder, "profile/id"),
                                               cpt_json_get_length (entries) + 1),
                              at, type, at, sbx_json_get (account, "id"), minor);

  cpt_json_add (entries, entry);
  cpt_json_set_int (account, "balance", cpt_json_get_int (account, "balance", 0) + minor);
  return entry;
}

static void
add_account (SbxSandbox *sandbox, JsonNode *holder, const SbxPerson *person, guint plan)
{
  cpt_json_add (
      sbx_json_get (holder, "accounts"),
      sbx_json (
          "{'id':%S,'accountType':%s,'name':%s,'endDate':%S,'currencyCodeAlpha3':%s,'currencyCodeNumeric':%s,"
          "'rules':{'endDate':%S,'accessLevel':%s,'loadAmountMin':2,'loadAmountMax':500},'displayOrderGroup':1}",
          g_strdup_printf ("1%09u%u", person->index + 5, plan + 1), plans[plan].type, plans[plan].name,
          make_day (sandbox, 400), plans[plan].currency, plans[plan].numeric, make_day (sandbox, 900),
          plans[plan].access));
}

static char *
make_card_number (guint index, guint rank)
{
  char *number = g_strdup_printf ("999001%05u%u%03u0", index, rank, sbx_pick (index, rank, 1000));

  while (!cpt_text_passes_luhn (number))
    number[15]++;
  return number;
}

/* The newer card's id is its number; the older has a short id and a number of its own. */
static void
add_cards (SbxSandbox *sandbox, JsonNode *holder, const SbxPerson *person)
{
  for (guint rank = 0; rank < 2; rank++)
    {
      g_autofree char *number = make_card_number (person->index, rank);
      int age = 200 + 500 * (int) rank;

      cpt_json_add (
          sbx_json_get (holder, "cards"),
          sbx_json (
              "{'id':%S,'createdDate':%S,'startDate':%S,'issueDate':%S,'expirationDate':%S,'cardNumberLast4':%s,'active':%b,'number':%s}",
              rank == 0 ? g_strdup (number) : g_strdup_printf ("7%05u", person->index),
              make_day (sandbox, -age), make_day (sandbox, 5 - age), make_day (sandbox, 2 - age),
              make_day (sandbox, 1095 - age), number + 12, rank == 0, number));
    }
}

static void
add_features (JsonNode *holder, const SbxPerson *person)
{
  static const char *const names[] = { "UPDATE",      "ACCOUNTS",      "BENEFACTORS", "CARDS",
                                       "IMAGES",      "IMAGES-UPDATE", "FUNDINGS",    "PAYMENTS-SCHEDULED",
                                       "TRANSACTIONS" };
  static const struct
  {
    guint person;
    const char *name;
    int status;
  } disabled[] = { { SBX_BLOCKED, "FUNDINGS", 301 },
                   { SBX_BLOCKED, "CARDS", 200 },
                   { SBX_FROZEN, "TRANSACTIONS", 999 },
                   { SBX_CLOSED, "ACCOUNTS", 300 } };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      int status = 0;

      for (guint j = 0; j < G_N_ELEMENTS (disabled); j++)
        if (disabled[j].person == person->index && g_str_equal (disabled[j].name, names[i]))
          status = disabled[j].status;
      cpt_json_add (sbx_json_get (holder, "features"),
                    sbx_json ("{'accountHolderFeatureCode':%S,'featureStatus':%d}",
                              g_strconcat ("ACCOUNTHOLDER-", names[i], NULL), status));
    }
}

static void
add_history (SbxSandbox *sandbox, JsonNode *holder, const SbxPerson *person)
{
  static const char *const merchants[] = { "Café Étoile", "Librería Peña",     "North Hall Dining",
                                           "Soap & Suds", "Taquería El Güero", "Print Center" };
  static const struct
  {
    const char *type;
    int factor;
    gboolean has_merchant;
  } kinds[] = { { "PURCHASE", -1, TRUE }, { "AUTH", -1, TRUE },     { "PURCHASE", -1, TRUE },
                { "RELOAD", 3 },          { "PURCHASE", -1, TRUE }, { "REPEATAUTH", -1, TRUE },
                { "REFUND", 1, TRUE },    { "OTB", 0, TRUE },       { "PURCHASE", -1, TRUE },
                { "BALANCEINQUIRY", 0 },  { "PLANRESET", 1 },       { "Welcome Week Bonus", 1 },
                { "Initial_Debit", -1 } };
  JsonNode *accounts = sbx_json_get (holder, "accounts");
  CptDate today = sbx_world_today (sandbox->world);
  g_autoptr (GDateTime) midnight =
      g_date_time_new_utc (cpt_date_year (today), cpt_date_month (today), cpt_date_day (today), 0, 0, 0);
  guint count = person->index == SBX_HELENE ? 240 : 14 + sbx_pick (person->index, 1, 20);
  gint64 step = DAY / 2, start = g_date_time_to_unix (midnight) - (count + 1) * step;

  for (guint plan = 0; plan < cpt_json_get_length (accounts); plan++)
    sbx_ch_post_entry (holder, cpt_json_get_item (accounts, plan), "Initial_Credit", plans[plan].opening,
                       start - DAY);
  for (guint i = 0; i < count; i++)
    {
      guint plan = sbx_pick (person->index, 3 * i, cpt_json_get_length (accounts)),
            kind = i % G_N_ELEMENTS (kinds);
      guint merchant = sbx_pick (person->index, 3 * i + 1, G_N_ELEMENTS (merchants));
      gint64 size = 1 + sbx_pick (person->index, 3 * i + 2, plans[plan].usual);
      JsonNode *entry =
          sbx_ch_post_entry (holder, cpt_json_get_item (accounts, plan), kinds[kind].type,
                             kinds[kind].factor * size, start + i * step + sbx_pick (i, 7, step));

      if (!kinds[kind].has_merchant)
        continue;
      /* A name with markup, but not among the latest. */
      const char *name = merchant == LAUNDRY && i + 60 < count ? "Soap & Suds <24h>" : merchants[merchant];

      cpt_json_set (entry, "merchant",
                    sbx_json ("{'id':%S,'name':%s}", g_strdup_printf ("%u", 40 + merchant), name));
      cpt_json_set_string (
          entry, "last4",
          sbx_json_get_string (cpt_json_get_item (sbx_json_get (holder, "cards"), 0), "cardNumberLast4"));
      if (i + 4 >= count)
        cpt_json_remove (entry, "settledAt");
    }
}

static const SbxPerson *
find_person (SbxSandbox *sandbox, const char *id)
{
  const SbxPerson *person = id != NULL ? sbx_world_find (sandbox->world, id) : NULL;

  return person != NULL && g_str_equal (person->cardholder_id, id) ? person : NULL;
}

JsonNode *
sbx_ch_load_holder (SbxSandbox *sandbox, const char *id)
{
  const SbxPerson *person = find_person (sandbox, id);
  JsonNode *holder = person != NULL ? sbx_store_get (sandbox->store, HOLDERS, id) : NULL;

  if (person == NULL || holder != NULL)
    return holder;

  const SbxIssuer *issuer = &sbx_ch_issuers[person->index % SBX_CH_N_ISSUERS];
  holder = sbx_json (
      "{'profile':{'id':%s,'issuer':{'id':%s,'name':%s,'localeId':%s},'givenName':%s,'familyName':%s,"
      "'phoneNumber':%s,'emailAddress':%s},'accounts':[],'cards':[],'features':[],'entries':[]}",
      id, issuer->id, issuer->name, issuer->locale, person->first_name, person->last_name, person->e164,
      person->email);
  for (guint plan = 0; plan < (person->index == SBX_HELENE ? G_N_ELEMENTS (plans) : 2 + person->index % 3);
       plan++)
    add_account (sandbox, holder, person, plan);
  add_cards (sandbox, holder, person);
  add_features (holder, person);
  add_history (sandbox, holder, person);
  sbx_ch_save_holder (sandbox, holder);
  return holder;
}

void
sbx_ch_save_holder (SbxSandbox *sandbox, JsonNode *holder)
{
  sbx_store_put (sandbox->store, HOLDERS, sbx_json_get_string (holder, "profile/id"), holder);
}

JsonNode *
sbx_ch_make_association (SbxSandbox *sandbox, JsonNode *holder, const char *role, const char *mechanism,
                         const char *user_status, const char *holder_status)
{
  JsonNode *profile = sbx_json_get (holder, "profile");

  return sbx_json (
      "{'id':%S,'userAssociationRole':%s,'userAssocationMechanism':%s,'userAssociationStatus':%s,"
      "'accountHolderAssociationStatus':%s,'accountHolder':{'id':%j,'givenName':%j,'familyName':%j},'issuer':%j}",
      sbx_ch_next_id (sandbox), role, mechanism, user_status, holder_status, sbx_json_get (profile, "id"),
      sbx_json_get (profile, "givenName"), sbx_json_get (profile, "familyName"),
      sbx_json_get (profile, "issuer"));
}

static void
add_associations (SbxSandbox *sandbox, JsonNode *user, const SbxPerson *person)
{
  static const struct
  {
    guint person;
    const char *role, *mechanism, *user_status, *holder_status;
  } helene[] = {
    { SBX_HELENE, "ACCOUNTHOLDER", "ADMINISTRATION-EMAILADDRESS", "ACTIVE", "ACTIVE" },
    { SBX_INAKI, "BENEFACTOR", "BENEFACTOR-EMAILADDRESS", "ACTIVE", "ACTIVE" },
    { SBX_WORKSHOP, "BENEFACTOR", "USER-DATAENTRY", "ACTIVE", "ACTIVE" },
    { SBX_IN_DEBT, "BENEFACTOR", "USER-DATAENTRY", "INACTIVE", "ACTIVE" },
    { SBX_KYC_REFUSED, "BENEFACTOR", "BENEFACTOR-EMAILADDRESS", "ACTIVE", "INACTIVE" },
    { SBX_BLOCKED, "ACCOUNTHOLDER", "USER-DATAENTRY", "ACTIVE", "ACTIVE" },
  };

  /* Everyone else is only the holder of their own accounts. */
  for (guint i = 0; i < (person->index == SBX_HELENE ? G_N_ELEMENTS (helene) : 1); i++)
    {
      const SbxPerson *other = i == 0 ? person : sbx_world_get (sandbox->world, helene[i].person);
      g_autoptr (JsonNode) holder = sbx_ch_load_holder (sandbox, other->cardholder_id);

      cpt_json_add (sbx_json_get (user, "associations"),
                    sbx_ch_make_association (sandbox, holder, helene[i].role, helene[i].mechanism,
                                             helene[i].user_status, helene[i].holder_status));
    }
}

static void
add_saved_card (JsonNode *user, const SbxPerson *person, guint rank, const char *name, const char *type,
                const char *last4)
{
  cpt_json_add (
      sbx_json_get (user, "savedCards"),
      sbx_json (
          "{'id':%S,'referenceName':%s,'referenceValue':%s,'validState':'OK','creditDebitCard':{'type':%s,'numberLast4':%s},"
          "'billingAddress':{'line1':%s,'line2':null,'city':%s,'countryCode':%s,'state':null,'postalCode':%s}}",
          g_strdup_printf ("%s00%u", person->cardholder_id, rank), name, last4, type, last4, person->street,
          person->city, person->country, person->zip_code));
}

JsonNode *
sbx_ch_load_user (SbxRequest *request)
{
  const SbxPerson *person = find_person (request->sandbox, sbx_request_header (request, "userContextId"));
  JsonNode *user = person != NULL ? sbx_store_get (request->store, USERS, person->cardholder_id) : NULL;

  if (person == NULL || user != NULL)
    return user;
  user = sbx_json (
      "{'profile':{'emailAddress':%s,'givenName':%s,'familyName':%s,'localeId':%s},'associations':[],'savedCards':[],'images':[]}",
      person->email, person->first_name, person->last_name,
      g_str_equal (person->country, "ES") ? "es_MX" : "en_US");
  add_associations (request->sandbox, user, person);
  add_saved_card (user, person, 1, "Everyday", "VISA", "1111");
  add_saved_card (user, person, 2, "Over its limit", "MASTERCARD", "0002");
  sbx_ch_save_user (request, user);
  return user;
}

void
sbx_ch_save_user (SbxRequest *request, JsonNode *user)
{
  sbx_store_put (request->store, USERS, sbx_request_header (request, "userContextId"), user);
}
