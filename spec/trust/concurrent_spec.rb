# frozen_string_literal: true

RSpec.describe "A gem home with two installs at once", :machine do
  %w[util @acme/util].permutation.each do |first, second|
    it "has one whole gem with a true record when #{second} is installed during #{first}" do
      %w[util @acme/util].each { |id| publish id }
      write "slow.rb", <<~RUBY
        require "rubygems/installer"
        Gem::Installer.prepend(Module.new do
          def extract_files
            super
            pid = spawn({ "RUBYOPT" => nil }, "gem", "install", "#{second}")
            Process.detach(pid).then { |other| at_exit { other.join } && other.join(3) }
          end
        end)
      RUBY
      gem "install", first, with: { "RUBYOPT" => "-r#{path("slow.rb")}" }
      expect([loaded("util"), gem("namespaced", "list").include?("@acme")]).to eq [["#{first} 1.0.0"], first != "util"]
    end
  end
end
