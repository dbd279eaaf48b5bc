#include "features/reconciliation/engine/cpt-terms.h"

CptTerms *
cpt_terms_new (void)
{
  CptTerms *self = g_atomic_rc_box_new (CptTerms);

  *self = (CptTerms){
    cpt_stored_decisions_new (),     cpt_item_notes_new (),           g_ptr_array_new (),
    cpt_record_list_to_array (NULL), cpt_record_list_to_array (NULL), cpt_record_list_to_array (NULL)
  };
  return self;
}

CptTerms *
cpt_terms_copy (const CptTerms *self)
{
  CptTerms *copy = g_atomic_rc_box_new (CptTerms);

  *copy = (CptTerms){ cpt_stored_decisions_new (),     cpt_item_notes_new (),
                      g_ptr_array_ref (self->periods), g_ptr_array_ref (self->settings),
                      cpt_record_list_to_array (NULL), g_ptr_array_ref (self->categories) };
  for (guint i = 0; i < self->decisions->len; i++)
    g_ptr_array_add (copy->decisions, cpt_stored_decision_ref (self->decisions->pdata[i]));
  for (guint i = 0; i < self->notes->len; i++)
    g_ptr_array_add (copy->notes, cpt_item_note_ref (self->notes->pdata[i]));
  for (guint i = 0; i < self->site_rules->len; i++)
    g_ptr_array_add (copy->site_rules, g_object_ref (self->site_rules->pdata[i]));
  return copy;
}

CptTerms *
cpt_terms_ref (CptTerms *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
terms_clear (gpointer data)
{
  CptTerms *self = data;

  g_clear_pointer (&self->decisions, g_ptr_array_unref);
  g_clear_pointer (&self->notes, g_ptr_array_unref);
  g_clear_pointer (&self->periods, g_ptr_array_unref);
  g_clear_pointer (&self->settings, g_ptr_array_unref);
  g_clear_pointer (&self->site_rules, g_ptr_array_unref);
  g_clear_pointer (&self->categories, g_ptr_array_unref);
}

void
cpt_terms_unref (CptTerms *self)
{
  g_atomic_rc_box_release_full (self, terms_clear);
}

/* Returns: (transfer none) (nullable) */
static gpointer
find_record (const GPtrArray *records, const char *field, const char *value)
{
  for (guint i = 0; value != NULL && i < records->len; i++)
    if (cpt_record_is (records->pdata[i], field, value))
      return records->pdata[i];
  return NULL;
}

CptAccountSettings *
cpt_terms_find_settings (const CptTerms *self, const CptBankAccount *account)
{
  return find_record (self->settings, "account-key", account->key);
}

CptAccountSettings *
cpt_terms_dup_settings (const CptTerms *self, const CptBankAccount *account)
{
  CptAccountSettings *found = cpt_terms_find_settings (self, account);

  return found != NULL ? g_object_ref (found)
                       : cpt_account_settings_new (account->number, account->zero.currency);
}

CptDate
cpt_terms_get_closed_day (const CptTerms *self, const CptBankAccount *account)
{
  for (guint i = self->periods->len; i > 0; i--)
    {
      const CptClosedPeriod *period = self->periods->pdata[i - 1];

      if (g_str_equal (period->account_key, account->key))
        return period->last_day;
    }
  return 0;
}

CptCategory *
cpt_terms_find_category (const CptTerms *self, const char *id)
{
  return find_record (self->categories, "id", id);
}
