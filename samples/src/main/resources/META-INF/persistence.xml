<?xml version="1.0" encoding="UTF-8"?>
<persistence xmlns="https://jakarta.ee/xml/ns/persistence" version="3.2">
  <persistence-unit name="shop">
    <jta-data-source>java:comp/DefaultDataSource</jta-data-source>
  </persistence-unit>
</persistence>
