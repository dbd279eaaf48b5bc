/* Each format has operation types of its own. A family gathers those that an agent takes for one thing. */

#include <string.h>

#include "formats/cpt-statement-codes.h"

const CptChoice cpt_operation_families[] = {
  { "transfers", NULL, CPT_NC_ ("operation family", "Transfers") },
  { "direct-debits", NULL, CPT_NC_ ("operation family", "Direct debits") },
  { "cards", NULL, CPT_NC_ ("operation family", "Cards") },
  { "cheques", NULL, CPT_NC_ ("operation family", "Cheques") },
  { "cash", NULL, CPT_NC_ ("operation family", "Cash") },
  { "bills", NULL, CPT_NC_ ("operation family", "Bills of exchange") },
  { "returns", NULL, CPT_NC_ ("operation family", "Returns and unpaid items") },
  { "fees", NULL, CPT_NC_ ("operation family", "Fees") },
  { "interest", NULL, CPT_NC_ ("operation family", "Interest") },
  { "taxes", NULL, CPT_NC_ ("operation family", "Taxes") },
  { "loans", NULL, CPT_NC_ ("operation family", "Loans") },
  { "investments", NULL, CPT_NC_ ("operation family", "Securities and currencies") },
  { "other", NULL, CPT_NC_ ("operation family", "Other operations") },
  { NULL },
};

/* In the order of the families, but for the last. A type that covers both fees and interest counts as fees.
 */
static const struct
{
  const char *cfonb, *norma43, *swift;
} members[] = {
  { "05 06 13 14 18 19 20 21 39 41 44 45 92 93 94 95 c1 c2", "04 15", "cmi sto trf" },
  { "08 09 22 23 24 25 96 97 a1 a2 b1 b2", "03", "ddt" },
  { "11 28 30 36", "12", "" },
  { "01 02 15 16 17", "01 10", "chk" },
  { "04 29", "02 11", "" },
  { "07 31 32 35 37 90", "06", "boe" },
  { "03 10 12 26 27 33 34 38 98 99 a3 a4 a5 a6 b3 b4 b5 b6 c3 c4 c5", "14 98", "rti" },
  { "61 62 64 65 66 88", "17", "" },
  { "63 70", "", "int" },
  { "67 89", "16", "" },
  { "71 72 75", "05", "ldp" },
  { "42 46 47 48 49 51 52 53 54 55 56 57 58 59 73 74 76 77 80 81 82 83 84 85 86 87", "07 08 09", "" },
};

G_STATIC_ASSERT (G_N_ELEMENTS (members) + 2 == G_N_ELEMENTS (cpt_operation_families));

const char *
cpt_operation_type_get_family (const char *type)
{
  const char *dash = strchr (type, '-');

  for (guint i = 0; dash != NULL && i < G_N_ELEMENTS (members); i++)
    {
      const char *codes = *type == 'c'   ? members[i].cfonb
                          : *type == 'n' ? members[i].norma43
                                         : members[i].swift;

      if (strstr (codes, dash + 1) != NULL)
        return cpt_operation_families[i].word;
    }
  return cpt_operation_families[G_N_ELEMENTS (members)].word;
}
