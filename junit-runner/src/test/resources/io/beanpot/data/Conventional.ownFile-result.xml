<dataset>
  <note id="1"/>
  <note id="2"/>
</dataset>
