#include "sandbox/statements/sbx-statements-private.h"

#define FAILED_ATTEMPTS 3

enum
{
  BY_RECEPTION,
  BY_SIRET,
  BY_ACCOUNT,
};

static const char *const orders[] = { "RECEPTION_DATE", "NUM_SIRET", "NUM_ACCOUNT", NULL };
static const char *const states[] = { "SUCCESS", "PENDING", "ERROR", NULL };

typedef struct
{
  gint64 received_from, received_to;
  CptDate from, to;
  const char *login, *siret, *company, *account, *state;
  gboolean with_children, real_only, test_only;
} Criteria;

static gboolean
read_instant (SbxRequest *request, JsonNode *criteria, const char *name, gint64 *milliseconds)
{
  const char *text = sbx_json_get_string (criteria, name);
  g_autoptr (GTimeZone) paris = cpt_time_zone_paris ();
  g_autoptr (GDateTime) time = text != NULL ? g_date_time_new_from_iso8601 (text, paris) : NULL;

  if (time == NULL)
    return sbx_soap_reject (request, name);
  *milliseconds = g_date_time_to_unix (time) * 1000;
  return TRUE;
}

static gboolean
read_day (SbxRequest *request, JsonNode *criteria, const char *name, CptDate *day)
{
  *day = cpt_date_from_iso (sbx_json_get_string (criteria, name));
  return *day != 0 || sbx_json_get (criteria, name) == NULL || sbx_soap_reject (request, name);
}

static gboolean
read_criteria (SbxRequest *request, JsonNode *node, Criteria *self)
{
  self->login = sbx_json_get_string (node, "userName");
  self->siret = sbx_json_get_string (node, "companySiret");
  self->company = sbx_json_get_string (node, "companyName");
  self->account = sbx_json_get_string (node, "accountNumber");
  self->state = sbx_json_get_string (node, "state");
  self->with_children = cpt_json_get_boolean (node, "children", FALSE);
  self->real_only = !cpt_json_get_boolean (node, "test", TRUE);
  self->test_only = cpt_json_get_boolean (node, "test", FALSE);
  if (!read_instant (request, node, "receptionStartDate", &self->received_from) ||
      !read_instant (request, node, "receptionEndDate", &self->received_to) ||
      !read_day (request, node, "periodStartDate", &self->from) ||
      !read_day (request, node, "periodEndDate", &self->to))
    return FALSE;
  if (self->state != NULL && !g_strv_contains (states, self->state))
    return sbx_soap_reject (request, "state");
  if (self->login != NULL && !g_str_equal (self->login, SBX_LOGIN) &&
      !g_str_equal (self->login, SBX_CHILD_LOGIN))
    return sbx_soap_fail (request, "UNKNOWN_USER", "Ce compte n'existe pas ou ne dépend pas du vôtre");
  return self->received_from <= self->received_to ||
         sbx_soap_fail (request, "INVALID_DATES", "La date de début est après la date de fin");
}

static gboolean
starts_with (const char *text, const char *prefix)
{
  g_autofree char *whole = cpt_text_fold (text);
  g_autofree char *start = cpt_text_fold (prefix);

  return g_str_has_prefix (whole, start);
}

static gboolean
covers (const Criteria *self, const SbxStatement *statement)
{
  if (self->from == 0 && self->to == 0)
    return TRUE;
  return statement->state == SBX_STATEMENT_SUCCESS && statement->start >= self->from &&
         (self->to == 0 || statement->end <= self->to);
}

static gboolean
matches (const Criteria *self, const SbxStatement *statement)
{
  const SbxBankAccount *account = statement->account;

  return statement->received >= self->received_from && statement->received <= self->received_to &&
         covers (self, statement) &&
         (self->login == NULL || g_str_equal (self->login, account->login) ||
          (self->with_children && g_str_equal (self->login, SBX_LOGIN))) &&
         (self->state == NULL || g_str_equal (self->state, states[statement->state])) &&
         (self->account == NULL || strstr (statement->owner->iban, self->account) != NULL) &&
         !(account->is_test ? self->real_only : self->test_only) &&
         starts_with (account->siret, self->siret) && starts_with (account->company, self->company);
}

static int
compare (gconstpointer first, gconstpointer second, gpointer data)
{
  const SbxStatement *a = first, *b = second;
  const SbxPage *page = data;
  int order = 0;

  if (page->order == BY_SIRET)
    order = strcmp (a->account->siret, b->account->siret);
  else if (page->order == BY_ACCOUNT)
    order = strcmp (a->owner->iban, b->owner->iban);
  return page->direction * (order != 0 ? order : (a->received > b->received) - (a->received < b->received));
}

static void
add_account (SbxSoap *soap, const SbxStatement *statement)
{
  const SbxBankAccount *account = statement->account;

  g_string_append (soap->xml, "<account>");
  sbx_soap_add (soap, "userName", account->login);
  sbx_soap_add (soap, "companySiret", account->siret);
  sbx_soap_add (soap, "companyName", account->company);
  sbx_soap_add (soap, "bankName", SBX_BANK_NAME);
  sbx_soap_add (soap, "accountLabel", account->label);
  sbx_soap_add (soap, "accountType", "Compte Chèque");
  sbx_soap_add (soap, "accountNumber", statement->owner->iban);
  sbx_soap_add (soap, "accountBic", SBX_BIC);
  sbx_soap_add (soap, "accountCurrency", "EUR");
  sbx_soap_add (soap, "test", account->is_test ? "true" : "false");
  g_string_append (soap->xml, "</account>");
}

static void
add_statement (SbxSoap *soap, const SbxStatement *statement)
{
  g_autoptr (GArray) movements = sbx_statement_get_movements (soap->request->sandbox, statement);
  g_autoptr (GArray) deleted = sbx_statement_get_deleted (soap->request->sandbox, statement);
  gboolean arrived = statement->state == SBX_STATEMENT_SUCCESS;

  g_string_append (soap->xml, "<statement>");
  sbx_soap_add_int (soap, arrived ? "statementId" : "idStatement", statement->id);
  sbx_soap_take (soap, "receptionDate", sbx_format_time (statement->received, SBX_SOAP_TIME));
  sbx_soap_add (soap, "state", states[statement->state]);
  sbx_soap_add_int (soap, "nbAttempts", statement->state == SBX_STATEMENT_ERROR ? FAILED_ATTEMPTS : 1);
  add_account (soap, statement);
  sbx_soap_add (soap, "errorMessage", statement->account->error);
  sbx_soap_take (soap, "periodStartDate", arrived ? cpt_date_to_iso (statement->start) : NULL);
  sbx_soap_take (soap, "periodEndDate", arrived ? cpt_date_to_iso (statement->end) : NULL);
  sbx_soap_take (soap, "nbTransactions", arrived ? g_strdup_printf ("%u", movements->len) : NULL);
  sbx_soap_take (soap, "nbTransactionsDeleted", arrived ? g_strdup_printf ("%u", deleted->len) : NULL);
  g_string_append (soap->xml, "</statement>");
}

void
sbx_statements_search (SbxRequest *request, JsonNode *body)
{
  g_autoptr (GArray) list = sbx_ledger_list (request->sandbox);
  g_auto (SbxSoap) soap = { NULL };
  Criteria criteria = { 0 };
  SbxPage page;

  if (!read_criteria (request, sbx_json_get (body, "statementSearchCriteria"), &criteria) ||
      !sbx_soap_read_page (request, sbx_json_get (body, "statementSearchPagination"), orders, &page))
    return;
  for (guint i = list->len; i-- > 0;)
    if (!matches (&criteria, &g_array_index (list, SbxStatement, i)))
      g_array_remove_index_fast (list, i);
  g_array_sort_with_data (list, compare, &page);
  sbx_soap_init (&soap, request);
  sbx_soap_paginate (&soap, &page, list);
  g_string_append (soap.xml, "<statements>");
  for (guint i = 0; i < list->len; i++)
    add_statement (&soap, &g_array_index (list, SbxStatement, i));
  g_string_append (soap.xml, "</statements>");
  sbx_soap_succeed (&soap, "successfullResponse", "BankStatementSearchResponse");
}
