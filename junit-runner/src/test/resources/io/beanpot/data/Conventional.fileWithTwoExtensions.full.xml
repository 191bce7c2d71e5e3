<dataset>
  <table name="note">
    <column>id</column>
    <column>text</column>
    <column>serial</column>
    <row>
      <value>2</value>
      <value>in full XML</value>
      <value>0</value>
    </row>
  </table>
</dataset>
