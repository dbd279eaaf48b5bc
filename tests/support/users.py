"""A user that the service accepts, as an agent types it and as the service returns it."""

TYPED = {"app-user-id": "cmar-0001", "civility": "mrs", "first-name": "Camille", "last-name": "Marchal",
         "birth-date": "29/09/1985", "birth-city": "Nîmes", "birth-country": "FR", "economic-activity": "38",
         "street": "4 rue des Lilas", "zip-code": "75011", "city": "Paris", "country": "France",
         "phone": "07 55 53 00 01", "email": "camille.marchal@example.net", "alias": "camille.marchal"}

PROFILE = {"Civility": 1, "FirstName": "Camille", "LastName": "Marchal", "Birthdate": "1985-09-29T00:00:00",
           "BirthCity": "Nîmes", "BirthCountry": "FR", "EconomicActivity": 38, "Phonenumber": "0755530001",
           "Email": "camille.marchal@example.net", "Alias": "camille.marchal",
           "Address": {"Street": "4 rue des Lilas", "ZipCode": "75011", "City": "Paris", "Country": "FR"}}


def wire_user(user_id="cmar-0001", profile=None, **members):
    return {"Id": 7, "AppUserId": user_id, "Status": 1, "Amount": 0, "Profile": {**PROFILE, **(profile or {})}, **members}
