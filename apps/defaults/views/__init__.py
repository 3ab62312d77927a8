"""The pages of the default tables. Everyone reads them; admins change them."""
