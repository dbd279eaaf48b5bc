#include "features/reconciliation/sample/cpt-sample-plan.h"

#define BOOKS NULL
#define SAFEGUARDING .account = CPT_SAMPLE_SAFEGUARDING

/* Later days are quieter, so that the next month stays in the background. */
#define N_BUSY_DAYS 23

static const CptSampleLine cases[] = {
  /* Two batches by their key, and one that the bank credits less its fee. */
  { 17, -284512, BOOKS, "Salaire", "Camille Roussel", "PAIE-#-01", "LOT-PAIE-#" },
  { 17, -319840, BOOKS, "Salaire", "Yanis Belkacem", "PAIE-#-02", "LOT-PAIE-#" },
  { 17, -241377, BOOKS, "Salaire", "Marta Olivares", "PAIE-#-03", "LOT-PAIE-#" },
  { 17, -402650, BOOKS, "Salaire", "Étienne Vasseur", "PAIE-#-04", "LOT-PAIE-#" },
  { 18, -1248379, "21", "REMISE VIR SEPA SALAIRES", NULL, "LOT-PAIE-# 4 OPERATIONS" },
  { 3, 4900, BOOKS, "Abonnement", "Fleurs de Loire", "AB-#-101", "LOT-PRLV-#" },
  { 3, 4900, BOOKS, "Abonnement", "Cycles Marchal", "AB-#-102", "LOT-PRLV-#" },
  { 3, 12900, BOOKS, "Abonnement", "Hôtel des Tilleuls", "AB-#-103", "LOT-PRLV-#" },
  { 4, 22700, "A1", "REMISE PRLV SEPA CORE", NULL, "LOT-PRLV-# 3 OPERATIONS" },
  { 8, 64000, BOOKS, "Vente d’un terminal", "Crêperie Ker Anna", "TPE-#-21", "REM-CB-#" },
  { 8, 38500, BOOKS, "Vente d’un terminal", "Pressing du Canal", "TPE-#-22", "REM-CB-#" },
  { 8, 22500, BOOKS, "Vente d’accessoires", "Cave Saint-Vincent", "TPE-#-23", "REM-CB-#" },
  { 9, 123875, "30", "REMISE CB NET DE COMMISSION", NULL, "REM-CB-# BRUT 1250,00 COM 11,25" },

  /* Instalments, a transfer that comes back, and one between the two accounts. */
  { 5, 540000, BOOKS, "Frais de mise en service", "Groupe Valmorin", "FA-#-9001" },
  { 5, 300000, "05", "VIR SEPA RECU GROUPE VALMORIN", "GROUPE VALMORIN", "FA-#-9001 ACOMPTE" },
  { 6, 240000, "05", "VIR SEPA RECU GROUPE VALMORIN", "GROUPE VALMORIN", "FA-#-9001 SOLDE" },
  { 10, -87360, "06", "VIR SEPA EMIS STUDIO PAPYRUS", "STUDIO PAPYRUS", "FF-#-9002" },
  { 11, 87360, "12", "REJET VIR SEPA COMPTE CLOTURE", "STUDIO PAPYRUS", "FF-#-9002" },
  { 12, -1840000, "14", "VIR TRESO VERS EXPLOITATION", NULL, "TRESO-#-1 COMMISSIONS ACQUISES", SAFEGUARDING },
  { 12, 1840000, "13", "VIR TRESO DE CANTONNEMENT", NULL, "TRESO-#-1 COMMISSIONS ACQUISES" },

  /* One cent short, twins, and an invoice that is paid twice. */
  { 6, 149999, BOOKS, "Commissions du mois", "Librairie des Arceaux", "FA-#-9003" },
  { 7, 149998, "05", "VIR SEPA RECU LIBRAIRIE ARCEAUX", "LIBRAIRIE DES ARCEAUX", "FA-#-9003" },
  { 13, 18000, BOOKS, "Location d’un terminal", "Salon Élégance", "FA-#-9004" },
  { 13, 18000, BOOKS, "Location d’un terminal", "Taxi Ferreira", "FA-#-9005" },
  { 14, 18000, "05", "VIR SEPA RECU MME LAMBERT", "MME S LAMBERT", "LOCATION TERMINAL" },
  { 14, 18000, "05", "VIR SEPA RECU M FERREIRA", "M J FERREIRA", "LOCATION TERMINAL" },
  { 14, 96240, BOOKS, "Commissions du mois", "Garage Montclar", "FA-#-9006" },
  { 14, 96240, "05", "VIR SEPA RECU GARAGE MONTCLAR", "GARAGE MONTCLAR", "FA-#-9006" },
  { 15, 96240, "05", "VIR SEPA RECU GARAGE MONTCLAR", "GARAGE MONTCLAR", "FA-#-9006" },

  /* The same amount and no reference; then three invoices in one transfer. */
  { 1, -385000, BOOKS, "Loyer des bureaux", "SCI du Quai Neuf", "FF-#-9007" },
  { 2, -385000, "06", "VIR PERMANENT SCI DU QUAI NEUF", "SCI DU QUAI NEUF", "LOYER" },
  { 4, 73418, BOOKS, "Commissions du mois", "Poissonnerie Le Bihan", "FA-#-9008" },
  { 5, 73418, "02", "REMISE CHEQUE" },
  { 9, -21467, BOOKS, "Déplacement à Lyon", "Rail Azur", "NF-#-9009" },
  { 10, -21467, "28", "CB RAIL AZUR PARIS" },
  { 10, -612433, BOOKS, "Cotisations sociales", "Caisse sociale", "OD-#-9010" },
  { 11, -612433, "B1", "PRLV SEPA CAISSE SOCIALE", "CAISSE SOCIALE", "COTISATIONS" },
  { 15, 41209, BOOKS, "Commissions du mois", "Optique Delaunay", "FA-#-9011" },
  { 16, 41209, "C2", "VIR INST RECU OPTIQUE DELAUNAY", "OPTIQUE DELAUNAY", "MERCI" },
  { 2, 31240, BOOKS, "Commissions, boutique de Tours", "Maison Aubrac", "FA-#-9012" },
  { 2, 45815, BOOKS, "Commissions, boutique de Blois", "Maison Aubrac", "FA-#-9013" },
  { 2, 27790, BOOKS, "Commissions, boutique d’Amboise", "Maison Aubrac", "FA-#-9014" },
  { 3, 104845, "05", "VIR SEPA RECU MAISON AUBRAC", "MAISON AUBRAC", "VOS FACTURES" },

  /* What only the bank knows. The site has a rule for the first three. */
  { 2, -80, "62", "COM VIR INSTANTANE" },
  { 9, -160, "62", "COM VIR INSTANTANE" },
  { 16, -80, "62", "COM VIR INSTANTANE" },
  { 1, -1450, "62", "FRAIS BANQUE A DISTANCE" },
  { 6, -1450, "62", "FRAIS BANQUE A DISTANCE" },
  { 11, -1450, "62", "FRAIS BANQUE A DISTANCE" },
  { 16, -1450, "62", "FRAIS BANQUE A DISTANCE" },
  { 10, 6132, "63", "INTERETS CREDITEURS" },
  { 19, 6407, "63", "INTERETS CREDITEURS" },

  /* To carry forward. */
  { 16, -126000, BOOKS, "Chèque n° 4180027", "Menuiserie Carlier", "4180027" },
  { 18, 35750, "05", "VIR SEPA RECU JLM CONSEIL", "JLM CONSEIL", "REGLEMENT" },
};

static const struct
{
  const char *name, *label;
} customers[] = {
  { "Boucherie Sabatier", "Commissions du mois" }, { "Café des Halles", "Commissions du mois" },
  { "Pharmacie Valette", "Commissions du mois" },  { "Camping des Pins", "Abonnement annuel" },
  { "Atelier Brumelle", "Commissions du mois" },   { "Épicerie Nour", "Location d’un terminal" },
  { "Théâtre du Lavoir", "Commissions du mois" },  { "Auto-école Rivière", "Commissions du mois" },
  { "Brasserie Kieffer", "Commissions du mois" },  { "Jardins de Maëlle", "Abonnement annuel" },
  { "Bodega Arriaga", "Commissions du mois" },
}, suppliers[] = {
  { "Norvia Énergie", "Électricité" },      { "Nuage Hexagone", "Hébergement" },
  { "Cabinet Perrin", "Honoraires" },       { "Cartes Sigma", "Fabrication de cartes" },
  { "Télécom Boréal", "Envoi de SMS" },     { "Identité Claire", "Vérifications d’identité" },
  { "Coursiers Réunis", "Livraisons" },
};

void
cpt_sample_plan_visit_cases (CptSampleLineVisitor visit, gpointer user_data)
{
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    visit (&cases[i], user_data);
}

/* Banks and payers drop or change separators and case. Returns: (transfer full) */
static char *
mangle (const char *prefix, guint number)
{
  switch (number % 9)
    {
    case 2:
      return g_strdup_printf ("%s#%04u", prefix, number);
    case 5:
      return g_strdup_printf ("facture %c%c # %04u", g_ascii_tolower (prefix[0]), g_ascii_tolower (prefix[1]),
                              number);
    case 7:
      return g_strdup_printf ("REF:%s/#/%04u", prefix, number);
    default:
      return g_strdup_printf ("%s-#-%04u", prefix, number);
    }
}

static void
visit_invoice (guint day, guint number, GRand *dice, CptSampleLineVisitor visit, gpointer user_data)
{
  gboolean is_sale = g_rand_int_range (dice, 0, 3) > 0, is_debit = !is_sale && number % 2 == 0;
  guint who = g_rand_int_range (dice, 0, is_sale ? G_N_ELEMENTS (customers) : G_N_ELEMENTS (suppliers));
  const char *party = (is_sale ? customers : suppliers)[who].name, *prefix = is_sale ? "FA" : "FF";
  gint64 cents = is_sale ? g_rand_int_range (dice, 4000, 160000) : -g_rand_int_range (dice, 6000, 240000);
  g_autofree char *reference = g_strdup_printf ("%s-#-%04u", prefix, number);
  g_autofree char *written = mangle (prefix, number);
  g_autofree char *plain = g_str_to_ascii (party, "C");
  g_autofree char *capitals = g_ascii_strup (plain, -1);
  g_autofree char *label = g_strconcat (is_sale    ? "VIR SEPA RECU "
                                        : is_debit ? "PRLV SEPA "
                                                   : "VIR SEPA EMIS ",
                                        capitals, NULL);

  visit (
      &(CptSampleLine){ day, cents, BOOKS, (is_sale ? customers : suppliers)[who].label, party, reference },
      user_data);
  visit (&(CptSampleLine){ day + g_rand_int_range (dice, 0, 2), cents,
                           is_sale    ? "05"
                           : is_debit ? "B1"
                                      : "06",
                           label, capitals, written },
         user_data);
}

/* What the customers paid and received, net. */
static void
visit_settlement (guint day, GRand *dice, CptSampleLineVisitor visit, gpointer user_data)
{
  gint64 cents = g_rand_int_range (dice, 100000, 900000) * (day % 2 == 0 ? 1 : -1);
  g_autofree char *reference = g_strdup_printf ("NET-#-%03u", day + 1);

  visit (&(CptSampleLine){ day, cents, BOOKS, "Règlement net des paiements", NULL, reference, SAFEGUARDING },
         user_data);
  visit (&(CptSampleLine){ day, cents, cents > 0 ? "05" : "06", "REGLEMENT NET COMPENSATION", NULL, reference,
                           SAFEGUARDING },
         user_data);
}

void
cpt_sample_plan_visit_routine (guint day, CptSampleLineVisitor visit, gpointer user_data)
{
  g_autoptr (GRand) dice = g_rand_new_with_seed (day);

  for (guint i = 0; i < (day < N_BUSY_DAYS ? 6 : 2); i++)
    visit_invoice (day, 100 + 6 * day + i, dice, visit, user_data);
  if (day % 5 == 0)
    visit_settlement (day, dice, visit, user_data);
}
