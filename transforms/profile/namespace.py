FOTO_NAMESPACE = "urn:lysbord:foto:1"
