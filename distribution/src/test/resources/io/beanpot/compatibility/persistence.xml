<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
  <persistence-unit name="depot">
    <jta-data-source>java:/jdbc/Depot-1</jta-data-source>
  </persistence-unit>
</persistence>
