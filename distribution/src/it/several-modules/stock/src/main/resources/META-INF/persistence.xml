<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.0">
  <persistence-unit name="stock">
    <jta-data-source>java:jboss/datasources/StockDS</jta-data-source>
  </persistence-unit>
</persistence>
