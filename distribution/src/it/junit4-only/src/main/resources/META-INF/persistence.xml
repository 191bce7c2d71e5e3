<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
  <persistence-unit name="notes">
    <jta-data-source>notesDatabase</jta-data-source>
  </persistence-unit>
</persistence>
