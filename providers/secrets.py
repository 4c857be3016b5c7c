# An argument of a base URL is treated as a secret if its name holds one of these.
SECRET_WORDS = "key|token|secret|pass|auth|sig|code"
