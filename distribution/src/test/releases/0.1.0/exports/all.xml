<?xml version='1.0' encoding='UTF-8'?>
<dataset>
  <ATTACHMENT ID="1"/>
  <ATTACHMENT ID="2" BYTES="[base64]" LARGE="[base64]" ESSAY="" TOKEN="00000000-0000-0000-0000-000000000000" DOC="null" WORDS="[]"/>
  <ATTACHMENT ID="3" BYTES="[base64]AP8NChqAfw==" LARGE="[base64]yv66vgA=" ESSAY="Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë Zoë " TOKEN="123e4567-e89b-12d3-a456-426614174000" DOC="{&quot;a&quot;:[1.50,true,&quot;ü&quot;]}" WORDS="[&quot;a,b&quot;,null,&quot;&quot;,&quot;\&quot;&quot;]"/>
  <ATTACHMENT ID="4" BYTES="[base64]null" LARGE="[base64]AA==" ESSAY="a&#xA;b" TOKEN="ffffffff-ffff-ffff-ffff-ffffffffffff" DOC="[text][null]" WORDS="[&quot;null&quot;]"/>
  <SUPPLIER ID="1" NAME="Ann"/>
  <SUPPLIER ID="2" NAME="Bob"/>
  <DELIVERY ID="1" SUPPLIER="2" FOLLOWS="2"/>
  <DELIVERY ID="2" SUPPLIER="1"/>
  <LABEL ID="1" FALLBACK="unset"/>
  <LABEL ID="2" CONTENT="" FALLBACK="unset"/>
  <LABEL ID="3" CONTENT=" " FALLBACK="unset"/>
  <LABEL ID="4" CONTENT="  padded  " FALLBACK="unset"/>
  <LABEL ID="5" CONTENT="say &quot;so&quot;, it&apos;s; a|b" FALLBACK="unset"/>
  <LABEL ID="6" CONTENT="one&#xA;two" FALLBACK="unset"/>
  <LABEL ID="7" CONTENT="[base64]b25lDQp0d28N" FALLBACK="unset"/>
  <LABEL ID="8" CONTENT="tab&#09;bed&#xA;" FALLBACK="unset"/>
  <LABEL ID="9" CONTENT="Zoë, 漢字, Лавка, 😀" FALLBACK="unset"/>
  <LABEL ID="10" CONTENT="[base64]wqDigKjvu7/ChQE=" FALLBACK="unset"/>
  <LABEL ID="11" CONTENT="null" FALLBACK="unset"/>
  <LABEL ID="12" CONTENT="NULL" FALLBACK="unset"/>
  <LABEL ID="13" CONTENT="[text][null]" FALLBACK="unset"/>
  <LABEL ID="14" CONTENT="[text][now]" FALLBACK="unset"/>
  <LABEL ID="15" CONTENT="[text][text]x" FALLBACK="unset"/>
  <LABEL ID="16" CONTENT="[text]regex:.*" FALLBACK="unset"/>
  <LABEL ID="17" CONTENT="[text]js:1" FALLBACK="unset"/>
  <LABEL ID="18" CONTENT="01067" FALLBACK="unset"/>
  <LABEL ID="19" CONTENT="1,5" FALLBACK="unset"/>
  <LABEL ID="20" CONTENT="1e3" FALLBACK="unset"/>
  <LABEL ID="21" CONTENT="true" FALLBACK="unset"/>
  <LABEL ID="22" CONTENT="~" FALLBACK="unset"/>
  <LABEL ID="23" CONTENT="# a: - b" FALLBACK="unset"/>
  <LABEL ID="24" CONTENT="&lt;a b=&quot;c&quot;&gt;&amp;amp;]]&gt;" FALLBACK="unset"/>
  <LABEL ID="25" CONTENT="=1+1" FALLBACK="unset"/>
  <LABEL ID="26" CONTENT="[base64]X3gwMDBBXw==" FALLBACK="unset"/>
  <LABEL ID="27" CONTENT="back\slash\n" FALLBACK="unset"/>
  <LABEL ID="28" CONTENT="2024-03-25" FALLBACK="unset"/>
  <LABEL ID="29" CONTENT="sep=;" FALLBACK="unset"/>
  <LABEL ID="30" CONTENT="${name}" FALLBACK="unset"/>
  <LABEL ID="31" CONTENT="no fallback"/>
  <MEASURE ID="1"/>
  <MEASURE ID="2" BIG="0" AMOUNT="0.0000000000" PRICE="0.000" SINGLE="0.0" TWICE="0.0" FLAG="false"/>
  <MEASURE ID="3" BIG="9223372036854775807" AMOUNT="12345678901234567890.0123456789" PRICE="1.234" SINGLE="0.1" TWICE="0.1" FLAG="true"/>
  <MEASURE ID="4" BIG="-9223372036854775808" AMOUNT="-0.0000000001" PRICE="-1234.500" SINGLE="3.4028235E38" TWICE="4.9E-324" FLAG="false"/>
  <MEASURE ID="5" BIG="9007199254740993" AMOUNT="1000.0000000000" PRICE="1000.000" SINGLE="NaN" TWICE="-Infinity" FLAG="true"/>
  <MOMENT ID="1"/>
  <MOMENT ID="2" ON_DAY="2024-02-29" AT_TIME="00:00:00" PLAIN="2024-03-31 02:30:00" ZONED="2024-03-31 02:30:00Z"/>
  <MOMENT ID="3" ON_DAY="1582-10-10" AT_TIME="23:59:59.999999" PLAIN="1969-12-31 23:59:59.123456789" ZONED="2024-10-27 02:30:00.000001+05:45"/>
  <MOMENT ID="4" ON_DAY="9999-12-31" AT_TIME="12:00:00" PLAIN="1900-01-01 00:00:00" ZONED="1970-01-01 00:00:00-03:30"/>
  <MOMENT ID="5" ON_DAY="2024-03-04" AT_TIME="01:02:03.5" PLAIN="2024-04-03 00:00:00" ZONED="2038-01-19 03:14:08+14:00"/>
  <ONE_COLUMN_UNDER_A_NAME_TOO_LONG_FOR_A_SHEET CONTENT="[null]"/>
  <ONE_COLUMN_UNDER_A_NAME_TOO_LONG_FOR_A_SHEET CONTENT=""/>
  <ONE_COLUMN_UNDER_A_NAME_TOO_LONG_FOR_A_SHEET CONTENT="twice"/>
  <ONE_COLUMN_UNDER_A_NAME_TOO_LONG_FOR_A_SHEET CONTENT="twice"/>
  <WITHOUT_ROWS/>
</dataset>
