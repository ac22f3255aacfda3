version: v2
lint:
  use:
    - STANDARD
  except:
    # Scripts read plain values such as OPTIMAL.
    - ENUM_VALUE_PREFIX
    # A method returns the resource itself, as Google's AIPs advise.
    - RPC_REQUEST_RESPONSE_UNIQUE
    - RPC_RESPONSE_STANDARD_NAME
breaking:
  use:
    - FILE
