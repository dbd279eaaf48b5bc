#include "services/users/cpt-user-contacts.h"

#include "core/cpt-iban.h"
#include "core/cpt-text.h"
#include "services/users/cpt-user-query.h"

GStrv
cpt_user_dup_ibans (CptUser *user)
{
  GListModel *accounts = cpt_record_get_list (user, "sub-accounts");
  GPtrArray *ibans = g_ptr_array_new ();

  for (guint i = 0; i < g_list_model_get_n_items (accounts); i++)
    {
      g_autoptr (CptRecord) account = g_list_model_get_item (accounts, i);
      g_autofree char *iban = cpt_record_has (account, "iban")
                                  ? cpt_iban_parse (cpt_record_get_text (account, "iban"), NULL)
                                  : NULL;

      if (iban != NULL && !g_ptr_array_find_with_equal_func (ibans, iban, g_str_equal, NULL))
        g_ptr_array_insert (ibans, cpt_record_get_boolean (account, "is-default") ? 0 : -1,
                            g_steal_pointer (&iban));
    }
  g_ptr_array_add (ibans, NULL);
  return (GStrv) g_ptr_array_free (ibans, FALSE);
}

GStrv
cpt_user_dup_contacts (CptUser *user)
{
  g_autoptr (GStrvBuilder) contacts = g_strv_builder_new ();
  g_auto (GStrv) phones = cpt_user_spell_phone (cpt_record_get_text (user, "phone"));
  g_autofree char *compact = cpt_text_compact (cpt_record_get_text (user, "email"), NULL);
  g_autofree char *email = g_ascii_strdown (compact, -1);

  g_strv_builder_addv (contacts, (const char **) phones);
  if (*email != '\0')
    g_strv_builder_add (contacts, email);
  return g_strv_builder_end (contacts);
}
