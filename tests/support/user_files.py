"""Users to import, and tables of them as spreadsheets save them."""

import csv
import io

NAMES = ("app-user-id civility first-name last-name birth-name birth-date birth-city birth-country economic-activity "
         "street zip-code city country phone email alias").split()
FRENCH = ["Identifiant", "Civilité", "Prénom", "Nom", "Nom de jeune fille", "Date de naissance", "Lieu de naissance",
          "Pays de naissance", "CSP", "Adresse", "Code postal", "Ville", "Pays", "Téléphone", "Courriel", "Pseudo"]
SPANISH = ["Identificador", "Tratamiento", "Nombre", "Apellidos", "Apellido de soltera", "Fecha de nacimiento",
           "Lugar de nacimiento", "País de nacimiento", "Actividad", "Dirección", "C.P.", "Población", "País", "Móvil",
           "Correo electrónico", "Alias"]

USERS = [dict(zip(NAMES, values)) for values in (
    ("hlem-0001", "mrs", "Hélène", "Lemaître", "Cœur", "1985-09-29", "Nîmes", "FR", "38", "4, rue de l'Église", "01000",
     "Bourg-en-Bresse", "FR", "0755530001", "helene.lemaitre@example.net", "h.lemaitre"),
    ("imun-0002", "mr", "Iñaki", "Muñoz Peña", None, "1990-03-04", "Córdoba", "ES", "54", 'Calle Mayor 3; 2º "B"', "08001",
     "Barcelona", "ES", "655530002", "inaki.munoz@example.net", "i.munoz"),
    ("001230003", "mr", "Karim", "Benali", None, "2001-12-01", "Fès", "MA", "84", "=12 avenue Foch", "75011",
     "Paris", "FR", "+33755530003", "karim.benali@example.net", "k.benali"),
)]


def many(count):
    return [{**USERS[0], "app-user-id": f"u{number:08}", "last-name": f"Martin{number}", "phone": f"0756{number:06}",
             "email": f"user{number}@example.net", "alias": f"user.{number}"} for number in range(count)]


def table(users=USERS, header=NAMES, **columns):
    """The header and rows. A keyword such as birth_date=[...] gives other cells for that column."""
    changed = {name.replace("_", "-"): cells for name, cells in columns.items()}
    return [list(header)] + [[changed[name][index] if name in changed else user[name] or "" for name in NAMES]
                             for index, user in enumerate(users)]


def as_csv(rows, separator=",", encoding="utf-8", end="\r\n", start=""):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator=end).writerows(rows)
    return (start + text.getvalue()).encode(encoding)


def as_xlsx(rows):
    import openpyxl

    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    for cell in (cell for row in book.active for cell in row if cell.data_type == "f"):
        cell.data_type = "s"
    book.save(data)
    return data.getvalue()


def with_hidden_rows(rows, *lines):
    """A workbook whose filter hides those lines."""
    import openpyxl

    book, data = openpyxl.load_workbook(io.BytesIO(as_xlsx(rows))), io.BytesIO()
    book.active.auto_filter.ref = book.active.dimensions
    for line in lines:
        book.active.row_dimensions[line].hidden = True
    book.save(data)
    return data.getvalue()
