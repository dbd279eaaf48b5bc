/* What article 15 of the GDPR wants said with a copy. It tells only what Comptoir knows: what it does with
 * the data, and the times of retention that it applies. For the rest, the person is told whom to ask. */

#include "features/dossier/cpt-dossier-private.h"

static char *
describe_retention (CptDossier *self)
{
  g_autoptr (GStrvBuilder) sentences = g_strv_builder_new ();
  g_autofree char *cases = g_strdup_printf (ngettext ("A case is kept for %u year after it is closed.",
                                                      "A case is kept for %u years after it is closed.",
                                                      MAX (self->case_years, 0)),
                                            (guint) self->case_years);
  g_autofree char *notes = g_strdup_printf (
      ngettext ("Notes and the details of ended payments are kept for %u day.",
                "Notes and the details of ended payments are kept for %u days.", MAX (self->note_days, 0)),
      (guint) self->note_days);

  if (self->case_years >= 0)
    g_strv_builder_add (sentences,
                        self->case_years > 0 ? cases : _ ("Cases are kept with no set time limit."));
  if (self->note_days > 0)
    g_strv_builder_add (sentences, notes);
  g_strv_builder_add (
      sentences,
      _ ("When you are no longer a customer, our staff’s notes on you and the details of your payments are erased "
         "from our back office. Bank statements, and the record of what our staff did and looked at, remain. Ask us "
         "how long these and the other records are kept."));

  g_auto (GStrv) all = g_strv_builder_end (sentences);
  return g_strjoinv (" ", all);
}

void
cpt_dossier_tell_notice (CptDossier *self, CptNoticeFunc tell, gpointer user_data)
{
  g_autofree char *retention = describe_retention (self);
  g_autofree char *rights = g_strdup_printf (
      /* Translators: %s is the name of an authority, such as the CNIL */
      _ ("You may ask us to correct or erase your data, or to restrict its use, and you may object to its use. You "
         "may also ask whether any decision about you is automated, and on what logic. You may lodge a complaint "
         "with a data protection authority, such as the %s."),
      self->country == CPT_COUNTRY_SPAIN ? "Agencia Española de Protección de Datos (AEPD)"
                                         : "Commission nationale de l’informatique et des libertés (CNIL)");

  tell (
      "purposes", _ ("What it is used for"),
      _ ("These records serve to identify you, to keep your accounts and cards, to carry out and check your "
         "payments, to deal with your requests and complaints, and to keep track of what our staff do."),
      user_data);
  tell (
      "recipients", _ ("Who receives it"),
      _ ("Our staff, and the providers that run the systems in which it is kept. The details of a payment also go "
         "to the other party and to their bank. Ask us for their names, for any other recipient, and whether any "
         "is outside the European Union."),
      user_data);
  tell ("retention", _ ("How long it is kept"), retention, user_data);
  tell (
      "origin", _ ("Where it comes from"),
      _ ("From what you told us or sent us, from the use of your accounts and cards, from banks’ statements, and "
         "from our staff."),
      user_data);
  tell ("rights", _ ("Your rights"), rights, user_data);
}
