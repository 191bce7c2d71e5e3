ATTACHMENT:
  - ID: 1
    BYTES: null
    LARGE: null
    ESSAY: null
    TOKEN: null
    DOC: null
    WORDS: null
  - ID: 2
    BYTES: "[base64]"
    LARGE: "[base64]"
    ESSAY: ""
    TOKEN: "00000000-0000-0000-0000-000000000000"
    DOC: "null"
    WORDS: "[]"
  - ID: 3
    BYTES: "[base64]AP8NChqAfw=="
    LARGE: "[base64]yv66vgA="
    ESSAY: "Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë "
    TOKEN: "123e4567-e89b-12d3-a456-426614174000"
    DOC: "{\"a\":[1.50,true,\"ü\"]}"
    WORDS: "[\"a,b\",null,\"\",\"\\\"\"]"
  - ID: 4
    BYTES: "[base64]null"
    LARGE: "[base64]AA=="
    ESSAY: "a\nb"
    TOKEN: "ffffffff-ffff-ffff-ffff-ffffffffffff"
    DOC: "[text][null]"
    WORDS: "[\"null\"]"
SUPPLIER:
  - ID: 1
    NAME: "Ann"
  - ID: 2
    NAME: "Bob"
DELIVERY:
  - ID: 1
    SUPPLIER: 2
    FOLLOWS: 2
  - ID: 2
    SUPPLIER: 1
    FOLLOWS: null
LABEL:
  - ID: 1
    CONTENT: null
    FALLBACK: "unset"
  - ID: 2
    CONTENT: ""
    FALLBACK: "unset"
  - ID: 3
    CONTENT: " "
    FALLBACK: "unset"
  - ID: 4
    CONTENT: "  padded  "
    FALLBACK: "unset"
  - ID: 5
    CONTENT: "say \"so\", it's; a|b"
    FALLBACK: "unset"
  - ID: 6
    CONTENT: "one\ntwo"
    FALLBACK: "unset"
  - ID: 7
    CONTENT: "one\r\ntwo\r"
    FALLBACK: "unset"
  - ID: 8
    CONTENT: "tab\tbed\n"
    FALLBACK: "unset"
  - ID: 9
    CONTENT: "Zoë, 漢字, Лавка, 😀"
    FALLBACK: "unset"
  - ID: 10
    CONTENT: "\_\L﻿\N\x01"
    FALLBACK: "unset"
  - ID: 11
    CONTENT: "null"
    FALLBACK: "unset"
  - ID: 12
    CONTENT: "NULL"
    FALLBACK: "unset"
  - ID: 13
    CONTENT: "[text][null]"
    FALLBACK: "unset"
  - ID: 14
    CONTENT: "[text][now]"
    FALLBACK: "unset"
  - ID: 15
    CONTENT: "[text][text]x"
    FALLBACK: "unset"
  - ID: 16
    CONTENT: "[text]regex:.*"
    FALLBACK: "unset"
  - ID: 17
    CONTENT: "[text]js:1"
    FALLBACK: "unset"
  - ID: 18
    CONTENT: "01067"
    FALLBACK: "unset"
  - ID: 19
    CONTENT: "1,5"
    FALLBACK: "unset"
  - ID: 20
    CONTENT: "1e3"
    FALLBACK: "unset"
  - ID: 21
    CONTENT: "true"
    FALLBACK: "unset"
  - ID: 22
    CONTENT: "~"
    FALLBACK: "unset"
  - ID: 23
    CONTENT: "# a: - b"
    FALLBACK: "unset"
  - ID: 24
    CONTENT: "<a b=\"c\">&amp;]]>"
    FALLBACK: "unset"
  - ID: 25
    CONTENT: "=1+1"
    FALLBACK: "unset"
  - ID: 26
    CONTENT: "_x000A_"
    FALLBACK: "unset"
  - ID: 27
    CONTENT: "back\\slash\\n"
    FALLBACK: "unset"
  - ID: 28
    CONTENT: "2024-03-25"
    FALLBACK: "unset"
  - ID: 29
    CONTENT: "sep=;"
    FALLBACK: "unset"
  - ID: 30
    CONTENT: "${name}"
    FALLBACK: "unset"
  - ID: 31
    CONTENT: "no fallback"
    FALLBACK: null
MEASURE:
  - ID: 1
    BIG: null
    AMOUNT: null
    PRICE: null
    SINGLE: null
    TWICE: null
    FLAG: null
  - ID: 2
    BIG: 0
    AMOUNT: 0.0000000000
    PRICE: 0.000
    SINGLE: "0.0"
    TWICE: "0.0"
    FLAG: false
  - ID: 3
    BIG: 9223372036854775807
    AMOUNT: 12345678901234567890.0123456789
    PRICE: 1.234
    SINGLE: 0.1
    TWICE: 0.1
    FLAG: true
  - ID: 4
    BIG: -9223372036854775808
    AMOUNT: -0.0000000001
    PRICE: -1234.500
    SINGLE: "3.4028235E38"
    TWICE: "4.9E-324"
    FLAG: false
  - ID: 5
    BIG: 9007199254740993
    AMOUNT: 1000.0000000000
    PRICE: 1000.000
    SINGLE: "NaN"
    TWICE: "-Infinity"
    FLAG: true
MOMENT:
  - ID: 1
    ON_DAY: null
    AT_TIME: null
    PLAIN: null
    ZONED: null
  - ID: 2
    ON_DAY: "2024-02-29"
    AT_TIME: "00:00:00"
    PLAIN: "2024-03-31 02:30:00"
    ZONED: "2024-03-31 02:30:00Z"
  - ID: 3
    ON_DAY: "1582-10-10"
    AT_TIME: "23:59:59.999999"
    PLAIN: "1969-12-31 23:59:59.123456789"
    ZONED: "2024-10-27 02:30:00.000001+05:45"
  - ID: 4
    ON_DAY: "9999-12-31"
    AT_TIME: "12:00:00"
    PLAIN: "1900-01-01 00:00:00"
    ZONED: "1970-01-01 00:00:00-03:30"
  - ID: 5
    ON_DAY: "2024-03-04"
    AT_TIME: "01:02:03.5"
    PLAIN: "2024-04-03 00:00:00"
    ZONED: "2038-01-19 03:14:08+14:00"
ONE_COLUMN_UNDER_A_NAME_TOO_LONG_FOR_A_SHEET:
  - CONTENT: null
  - CONTENT: ""
  - CONTENT: "twice"
  - CONTENT: "twice"
WITHOUT_ROWS: []
