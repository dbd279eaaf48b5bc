#include "sandbox/payments/sbx-payments-private.h"

#define SHARE_PREFIX "share-"
#define FAIL_PREFIX "fail-"

char *
sbx_payment_psp_reference (const char *id)
{
  return g_compute_checksum_for_string (G_CHECKSUM_MD5, id, -1);
}

static const char *
failure_of (const SbxPerson *creditor)
{
  switch (creditor->status)
    {
    case SBX_STATUS_CLOSED:
      return "AC04";
    case SBX_STATUS_BLOCKED:
      return "AC06";
    case SBX_STATUS_FROZEN:
      return "AG01";
    default:
      return NULL;
    }
}

JsonNode *
sbx_creditor_new (const SbxPerson *person)
{
  gboolean is_pro = person->company != NULL;

  return sbx_json ("{'name':%s,'proxy':%s,'pro':%b,'country':%s,'iban':%s,'originator':%s,'failure':%s}",
                   person->legal_name, is_pro ? person->email : person->e164, is_pro, person->country,
                   person->iban, person->originator, failure_of (person));
}

static gboolean
hashes_to (const char *key, const char *proxy, const char *hash)
{
  g_autoptr (GHmac) hmac = g_hmac_new (G_CHECKSUM_SHA256, (const guchar *) key, strlen (key));
  g_autofree char *encoded = NULL;
  guint8 digest[32];
  gsize size = sizeof digest;

  g_hmac_update (hmac, (const guchar *) proxy, -1);
  g_hmac_get_digest (hmac, digest, &size);
  encoded = g_base64_encode (digest, size);
  return g_str_equal (g_strdelimit (g_strdelimit (encoded, "+", '-'), "/", '_'), hash);
}

static JsonNode *
find_by_hash (SbxSandbox *sandbox, const char *hash)
{
  const char *key = cpt_json_get_string (sandbox->secrets, "payments-proxy-key");

  for (guint i = 0; i < MAX (sbx_world_size (sandbox->world), SBX_N_KNOWN); i++)
    {
      const SbxPerson *person = sbx_world_get (sandbox->world, i);
      gboolean by_phone = hashes_to (key, person->e164, hash);

      if (by_phone || hashes_to (key, person->email, hash))
        {
          JsonNode *creditor = sbx_creditor_new (person);

          cpt_json_set_string (creditor, "proxy", by_phone ? person->e164 : person->email);
          return creditor;
        }
    }
  return NULL;
}

JsonNode *
sbx_creditor_find (SbxSandbox *sandbox, const char *type, const char *value)
{
  const SbxPerson *person;

  if (g_str_equal (type, "ProxyHash"))
    return find_by_hash (sandbox, value);
  if (g_str_has_prefix (value, FAIL_PREFIX))
    return sbx_json ("{'name':'Camille E***','pro':false,'country':'FR','failure':%s}",
                     value + strlen (FAIL_PREFIX));
  person = g_str_has_prefix (value, SHARE_PREFIX)
               ? sbx_world_find (sandbox->world, value + strlen (SHARE_PREFIX))
               : NULL;
  return person != NULL ? sbx_creditor_new (person) : NULL;
}

JsonNode *
sbx_payment_new (const char *id, const char *originator, const char *iban, JsonNode *terms, gint64 now)
{
  return sbx_json (
      "{'id':%s,'originator':%s,'iban':%s,'cents':%j,'title':%j,'message':%j,'creditor':%j,'created':%l}", id,
      originator, iban, cpt_json_get (terms, "cents"), cpt_json_get (terms, "title"),
      cpt_json_get (terms, "message"), cpt_json_get (terms, "creditor"), now);
}

SbxPaymentStatus
sbx_payment_get_status (JsonNode *payment)
{
  return CLAMP (cpt_json_get_int (payment, "status", 0), SBX_PAYMENT_INITIAL, SBX_PAYMENT_EXPIRED);
}

void
sbx_payment_move (SbxSandbox *sandbox, JsonNode *payment, SbxPaymentStatus status, gint64 time)
{
  cpt_json_set_int (payment, "status", status);
  cpt_json_set_int (payment, "updated", time);
  sbx_store_put (sandbox->store, SBX_PAYMENTS, cpt_json_get_string (payment, "id"), payment);
}

const char *
sbx_payment_get_failure (SbxSandbox *sandbox, JsonNode *payment)
{
  const SbxPerson *payer = sbx_world_find (sandbox->world, cpt_json_get_string (payment, "originator"));

  return payer != NULL && payer->debt > 0 ? "AM04" : cpt_json_get_string (payment, "creditor/failure");
}

void
sbx_payment_advance (SbxSandbox *sandbox, JsonNode *payment)
{
  if (sbx_payment_get_status (payment) == SBX_PAYMENT_APPROVED)
    sbx_payment_move (sandbox, payment, SBX_PAYMENT_ACCEPTED, sbx_now ());
  else if (sbx_payment_get_status (payment) == SBX_PAYMENT_ACCEPTED)
    sbx_payment_move (sandbox, payment,
                      sbx_payment_get_failure (sandbox, payment) != NULL ? SBX_PAYMENT_FAILED
                                                                         : SBX_PAYMENT_SETTLED,
                      sbx_now ());
}

JsonNode *
sbx_payment_load (SbxSandbox *sandbox, const char *id)
{
  g_autofree char *key = g_ascii_strdown (id, -1);
  JsonNode *payment = sbx_store_get (sandbox->store, SBX_PAYMENTS, key);
  gint64 since = cpt_json_get_int (payment, "updated", 0);

  for (guint step = 1; step <= SBX_PAYMENT_SETTLED - SBX_PAYMENT_APPROVED; step++)
    if (payment != NULL && sbx_is_due (sandbox, since, step))
      sbx_payment_advance (sandbox, payment);
  return payment;
}
